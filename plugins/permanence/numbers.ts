import { uriKey } from "../model/identifiers.js";
import type { LockedNumbers } from "../model/numbering.js";
import type { Standard } from "../model/register.js";
import type { Lock } from "./lock-file.js";
import { NoticeIndex, noticesOf, type Notice } from "./notices.js";
import { asPromisedBy } from "./promises.js";

/** The numbers that a standard has published. An object that moved takes its number along. */
export function lockedNumbers(lock: Lock, standard: Standard): LockedNumbers {
  const numbers = new Map<string, { kind: string; number: string }>();
  const moves = noticesOf(standard).filter(({ to }) => to);
  const index = new NoticeIndex(moves);
  const own = lock.standards.flatMap((locked) => asPromisedBy(standard, locked)?.uris ?? []);
  for (const { uri, kind, number } of own)
    if (kind && number) numbers.set(uriKey(uri), { kind, number });
  if (moves.length === 0) return numbers;

  const live = new Set(standard.entries.map(({ uri }) => uriKey(uri)));
  const former = lock.standards.flatMap((locked) => (index.find(locked.uri) ? locked.uris : []));
  for (const { uri, kind, number } of [...own, ...former]) {
    const used = new Set<Notice>();
    let key = uriKey(uri);
    let step = live.has(key) ? undefined : index.find(uri);
    while (kind && number && step?.next && !used.has(step.notice)) {
      used.add(step.notice);
      key = uriKey(step.next);
      if (numbers.has(key)) break;
      numbers.set(key, { kind, number });
      step = live.has(key) ? undefined : index.find(step.next);
    }
  }
  return numbers;
}
