/** What to undo when the test file ends. Files share their modules, so these cannot hold the hook. */
export const undoings = [];

export function atFileEnd(undo) {
  undoings.push(undo);
}
