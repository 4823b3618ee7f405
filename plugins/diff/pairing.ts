/** What may tell that a standard of one revision is a standard of another. */
export interface Identity {
  uri: string;
  /** Its root document or folder, from the top of the repository or the source. */
  path: string;
  title: string;
}

/** For each current standard, the index of the old one that it continues, or -1. */
export function pairStandards(olds: Identity[], currents: Identity[]): number[] {
  const pairs = currents.map(() => -1);
  const free = new Set(olds.keys());
  const signs = [
    ({ uri, path }: Identity) => `${uri} ${path}`,
    ({ uri }: Identity) => uri,
    ({ path }: Identity) => path,
    ({ title }: Identity) => title,
    ...(olds.length === 1 && currents.length === 1 ? [() => ""] : []),
  ];
  for (const signOf of signs) {
    const bySign = new Map([...free].reverse().map((index) => [signOf(olds[index]!), index]));
    currents.forEach((current, at) => {
      const index = pairs[at] === -1 ? bySign.get(signOf(current)) : undefined;
      if (index !== undefined && free.delete(index)) pairs[at] = index;
    });
  }
  return pairs;
}
