import { shortName } from "../model/link-labels.js";
import { append, groupBy } from "../model/lists.js";
import type { Register, Standard } from "../model/register.js";
import { memoise } from "../rendering/memoise.js";
import { shortened } from "../rendering/display-title.js";
import { bareTitle } from "../rendering/names.js";

export interface StandardNames {
  /** Its number and its short title. No two standards of a site have the same. */
  shown: string;
  /** What people call it for short: "Features", "GeoPackage", "19135". */
  nicknames: string[];
}

const LONGEST_TITLE = 60;
const PART = /^\p{L}+\.? \d+\b/u;

export function namesOf(standard: Standard): StandardNames {
  return namesIn(standard.register).get(standard)!;
}

const namesIn = memoise(({ standards }: Register) => {
  const titles = withoutSeries(standards.map((each) => bareTitle(each).split(/\s+[-–—]+\s+/)));
  const numbers = distinctNames(standards);
  return new Map(
    standards.map((standard, index): [Standard, StandardNames] => {
      const { reference } = standard.spec.meta;
      const number = numbers[index]!;
      const title = shortened(titles[index]!.join(" – "), LONGEST_TITLE, /[\s,:–]+\S*$/);
      const shown = reference && reference !== title ? `${number} ${title}` : number;
      return [standard, { shown, nicknames: nicknamesOf(titles[index]!, reference) }];
    }),
  );
});

/** A first element that different titles share, such as "Geographic information", tells nothing. */
function withoutSeries(titles: string[][]): string[][] {
  const series = new Map<string, string[]>();
  for (const [first, ...rest] of titles) append(series, first!, rest.join());
  return titles.map((elements) => {
    const [first, second] = elements;
    const isSeries = second && !PART.test(second) && new Set(series.get(first!)).size > 1;
    return isSeries ? elements.slice(1) : elements;
  });
}

function nicknamesOf(elements: string[], reference = ""): string[] {
  const topics = elements.filter((element) => !PART.test(element));
  const firstWord = topics[0]?.split(" ").find((word) => /\p{Ll}/u.test(word));
  const names = [
    ...topics,
    // A coined name has a capital inside it, and may follow the initials of the publisher.
    firstWord && /\p{Ll}\p{Lu}/u.test(firstWord) ? firstWord : undefined,
    /\((\p{Lu}[^\s()]+)\)/u.exec(topics.join(" "))?.[1],
    // Without publisher, date and revision, and then without the part too.
    /\d[\d.-]{2,}\d/.exec(reference)?.[0],
    /(?<![\d:-])\d{4,}(?=-)/.exec(reference)?.[0],
  ];
  return [...new Set(names)].filter((name) => name !== undefined);
}

/** Two editions may share a reference or a title, and a reader must be able to tell them apart. */
function distinctNames(standards: readonly Standard[]): string[] {
  let names = standards.map(shortName);
  const details = [({ spec }: Standard) => spec.meta.edition, ({ path }: Standard) => path];
  for (const detailOf of details) {
    const alike = groupBy(names, (name) => name);
    names = names.map((name, index) => {
      const detail = alike.get(name)!.length > 1 && detailOf(standards[index]!);
      return detail ? `${name} (${detail})` : name;
    });
  }
  return names;
}
