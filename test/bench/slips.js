// The ordinary mistakes of an editor. Each kind lists the places where it can be made in a sound
// project, as { file, line, text, meant?, reportedAt? }: `text` takes the line's place, or is null.
import { readFileSync } from "node:fs";

const linesOf = (file) => readFileSync(file, "utf8").split("\n");
const KEYS = "qwertyuiopasdfghjklzxcvbnm";

/** Swaps, drops, doubles or misses a letter of the last word that has four. */
function mistyped(name, random) {
  const word = [...name.matchAll(/[a-z]{4,}/g)].at(-1);
  if (!word) return name;
  const at = word.index + Math.floor(random() * (word[0].length - 1));
  const [letter, next] = [name[at], name[at + 1]];
  const neighbour = KEYS[KEYS.indexOf(letter) + 1] ?? "n";
  const slips = [next + letter, next, letter + letter + next, neighbour + next];
  return name.slice(0, at) + slips[Math.floor(random() * slips.length)] + name.slice(at + 2);
}

const capitalised = (name) => name.replace(/[a-z](?=[^/]*$)/, (letter) => letter.toUpperCase());

function changed({ file, line }, meant, written) {
  const text = linesOf(file)[line - 1] ?? "";
  const at = text.indexOf(meant);
  if (at < 0 || written === meant) return [];
  return { file, line, meant, text: text.slice(0, at) + written + text.slice(at + meant.length) };
}

const linksOf = (entries, relations) =>
  entries
    .flatMap(({ links }) => relations.flatMap((relation) => links[relation]))
    // A member that is defined in its class is no reference.
    .filter(
      ({ type, entry, reference }) => type === "object" && entry.at.line !== reference.at.line,
    )
    .map(({ reference }) => ({ at: reference.at, target: reference.target.replace(/^#/, "") }));

const inReferences =
  (change, relations = ["targets", "members", "dependencies"]) =>
  ({ entries }, random) =>
    linksOf(entries, relations).flatMap(({ at, target }) =>
      changed(at, target, change(target, random)),
    );

/** `change` takes the first group of a pattern in a line of AsciiDoc or YAML, and the whole match. */
const inLines =
  (pattern, change) =>
  ({ files, anchors }, random) =>
    files.flatMap((file) =>
      linesOf(file).flatMap((text, index) => {
        const match = !/^\s*(?:\/\/|#)/.test(text) && pattern.exec(text);
        if (!match || (match.groups?.anchor && !anchors.has(match.groups.anchor))) return [];
        return changed({ file, line: index + 1 }, match[1], change(match[1], random, match));
      }),
    );

/** The opening and closing line of each delimited block. */
function blocksIn({ files }) {
  return files
    .flatMap((file) => {
      const open = [];
      return linesOf(file).flatMap((raw, index) => {
        const text = raw.trimEnd();
        if (!/^(?:={4,}|-{4,}|\|={3,}|\/{4,})$/.test(text)) return [];
        if (open.at(-1)?.text === text)
          return { file, text, opens: open.pop().line, closes: index + 1 };
        if (open.every((each) => each.text.startsWith("="))) open.push({ text, line: index + 1 });
        return [];
      });
    })
    .filter(({ text }) => !text.startsWith("/"));
}

/** Each object of a kind with the one before it, from which it could have been copied. */
const neighbours = (entries, kind) =>
  entries
    .filter((each) => each.kind === kind)
    .flatMap((entry, index, all) => (index ? [[entry, all[index - 1]]] : []));

const INCLUDE = /^include::([^[{]+)\.adoc\[/;

export const SLIPS = {
  "typo in a reference": inReferences(mistyped),
  "capital in a reference": inReferences(capitalised),
  "dash in a reference": inReferences((name) => name.replace(/-(?=[^/]*$)/, "\u2013")),
  "/conf for /req": inReferences((name) => name.replace("/req/", "/conf/"), ["targets"]),
  "typo in an identifier": ({ entries }, random) =>
    entries
      .filter(({ testedBy }) => testedBy.length > 0)
      .flatMap(({ at, identifier }) => changed(at, identifier, mistyped(identifier, random))),
  "copied identifier": ({ entries }) =>
    neighbours(entries, "requirement").flatMap(([entry, before]) =>
      changed(entry.at, entry.identifier, before.identifier),
    ),
  "copied target": ({ entries }) =>
    neighbours(entries, "test").flatMap((pair) => {
      const [own, copied] = pair.map((test) => linksOf([test], ["targets"])[0]);
      return own && copied ? changed(own.at, own.target, copied.target) : [];
    }),
  "typo in a field's name": inLines(
    /^[\s-]*(targets?|identifier|dependencies|statement):/,
    mistyped,
  ),
  "typo in a cross-reference": inLines(/<<(?<anchor>[\w-]+)[,>]/, mistyped),
  "anchor and text swapped": (site, random) =>
    inLines(/<<((?<anchor>[\w-]+),([\w /-]+))>>/, (_, __, match) => `${match[3]},${match[2]}`)(
      site,
      random,
    ).map((slip) => ({ ...slip, meant: slip.meant.split(",")[0] })),
  "typo in an include": inLines(INCLUDE, mistyped),
  "capital in an include": inLines(INCLUDE, capitalised),
  "typo in a block's name": inLines(
    /^\[(requirement|recommendation|permission|abstract_test|\w+_class)[,\]]/,
    mistyped,
  ),
  "no closing delimiter": (site) =>
    blocksIn(site).map(({ file, opens, closes }) => ({
      file,
      line: closes,
      text: null,
      reportedAt: opens,
    })),
  "no opening delimiter": (site) =>
    blocksIn(site).map(({ file, opens }) => ({
      file,
      line: opens,
      text: null,
      reportedAt: opens - 1,
    })),
  "short delimiter": (site) =>
    blocksIn(site).map(({ file, text, closes }) => ({
      file,
      line: closes,
      text: text.slice(0, -1),
    })),
  "space in YAML's indentation": ({ files }) =>
    inLines(/^( {2,})(?:name|targets|subject):/, (spaces) => spaces.slice(1))({
      files: files.filter((file) => file.endsWith(".yaml")),
    }),
};
