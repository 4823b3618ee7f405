/** For work whose failure is an answer, such as a look at a file that may be gone. */
export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
