import { looksLikeIdentifier } from "./identifiers.js";
import { entriesOf, nameIn, type Entry, type Link } from "./register.js";
import { resolveTarget } from "./resolve.js";
import { plainText } from "./text.js";

const ALL = /^(?:all|every|each|toutes)(?: of)?(?: the| les)? (?:requirements?|exigences)\b/i;
const FILLER =
  /(?<!\S)(?:of|in|from|for|the|this|that|above|defined|listed|specified|associated|corresponding|requirements?|conformance|class|de|la|cette|classe|d['’]exigences)(?!\S)/gi;

// A short source must not ask for a site of any size. Further ones stay text, which is reported.
const MOST_LINKS = 100_000;

/** Spells out "all requirements" in the targets of tests. It needs the members of each class. */
export function linkWholeTargets(entries: readonly Entry[]): void {
  let room = MOST_LINKS;
  for (const test of entries) {
    if (test.kind !== "test" || !test.links.targets.some(saysAll)) continue;
    const earlier = new Set(entriesOf(test.links.targets));
    const links = test.links.targets.flatMap((link): Link[] => {
      const meant = room > 0 && saysAll(link) ? requirementsMeant(link, test) : [];
      if (meant.length === 0) return [link];
      room -= meant.length;
      return meant.map((entry) => {
        const target = nameIn(test.standard, entry);
        return { type: "object", entry, reference: { target, at: link.reference.at } };
      });
    });
    test.links.targets = links;
    test.object.targets = links.map(({ reference }) => reference);
    const now = new Set(entriesOf(links));
    for (const entry of now) if (!earlier.has(entry)) entry.testedBy.push(test);
    for (const entry of earlier) {
      if (!now.has(entry)) entry.testedBy = entry.testedBy.filter((each) => each !== test);
    }
  }
}

const wordsOfLink = ({ reference }: Link): string => plainText(reference.text) || reference.target;

const saysAll = (link: Link): boolean =>
  link.reference.text !== undefined && ALL.test(wordsOfLink(link));

/** Those of the class that the words name, or else of the one that the test's own class targets. */
function requirementsMeant(link: Link, test: Entry): Entry[] {
  const { standard } = test;
  const bare = (words: string): string =>
    words
      .replace(/["“”()]|\.$/g, " ")
      .replace(FILLER, " ")
      .replace(/\s+/g, " ")
      .trim();
  const name = bare(wordsOfLink(link).replace(ALL, ""));
  const classes = standard.entries.filter(({ kind }) => kind === "requirements-class");
  const named = (): Entry[] => {
    const target = looksLikeIdentifier(name) ? resolveTarget(standard, name) : link;
    if (target.type === "object") return [target.entry];
    if (target.type !== "text") return [];
    if (name === "") return test.classes.flatMap(({ links }) => entriesOf(links.targets));
    return classes.filter(
      ({ object }) => bare(object.name ?? "").toLowerCase() === name.toLowerCase(),
    );
  };
  const isWholeStandard = classes.length === 0 && link.type === "text" && name === "";
  const members = isWholeStandard ? standard.entries : named().flatMap((each) => each.members);
  return [...new Set(members)].filter(({ kind }) => kind === "requirement");
}
