import path from "node:path";
import { isInside, relativePath } from "../../model/file-names.js";
import { REPOSITORY_NOTE, type Candidate } from "../candidates.js";
import type { SourceFiles } from "../files.js";
import { IncludeGraph } from "./include-graph.js";
import { manifestsOver } from "./manifests.js";
import { CLAUSE, isNormative, marksObjects, traitsOf, type Traits } from "./traits.js";

const REPOSITORY_NOTES =
  /^(?:readme|licen[cs]e|contributing|changelog|code[-_]of[-_]conduct|security|authors)\b/i;
const TEMPLATE_NAME =
  /(?:^|\/)(?:(?:standard|document|proposal|extension|spec|part)[-_ ]?)?templates?(?:(?:\/standard)?\/[^/]+|\.\w+)$/i;
const TEMPLATE_TITLE =
  /^(?:(?:document )?title|untitled)$|\b(?:add|insert|enter) (?:\w+ )?title\b|<[^<>]*\b(?:title|name)\b[^<>]*>/i;
const PART_NAME = /^(?:annex|appendix|clause)[-_ ](?:[a-z]|\d+)(?![a-z\d])/i;
const COMPANIONS =
  "release[- ]notes|charter|(?:user|developer|implementer)(?:s|'s|s'|’s)?[- ]guide|primer|tutorial|work[- ]item";
/** In a title, the word must name the document and not its subject. */
const COMPANION_TITLE = new RegExp(`^release notes|\\b(?:${COMPANIONS})\\W*(?:v?[\\d.]+)?$`, "i");
const COMPANION_TYPE = new RegExp(`\\b(?:${COMPANIONS})\\b`, "i");

type Verdict = Pick<Candidate, "rank" | "reason">;
const STANDARD: Verdict = { rank: "standard" };
const HEADLESS = "has no header, and nothing includes it";

/** A file that nothing includes. */
interface Root extends Traits {
  file: string;
  text: string;
  /** Those of its parts. */
  texts: string[];
  /** Of itself and its parts, those that hold objects. */
  holders: string[];
  data: string[];
}

/** What each AsciiDoc file under `source` is to a search. */
export function rootDocuments(all: string[], files: SourceFiles, source: string): Candidate[] {
  const graph = new IncludeGraph(all, files);
  const manifests = manifestsOver(all, files);
  const listed = new Set([...manifests.values()].flat());
  const named = graph.named();
  const parts = partsAmong(all, named, graph);
  const rootAt = (file: string): Root => {
    const reached = [...graph.partsOf(file)];
    const shown = reached.filter((each) => !parts.has(each));
    const own = reached.filter(
      (each) => parts.has(each) && !shown.some((whole) => graph.partsOf(whole).has(each)),
    );
    const texts = own.map((part) => graph.textOf(part));
    const header = texts.slice(0, 2).map((text) => text.split(CLAUSE)[0]!);
    const holders = [file, ...own].filter((each) => marksObjects(graph.textOf(each)));
    const text = graph.textOf(file);
    return {
      file,
      text,
      texts,
      holders,
      data: graph.dataOf(file),
      ...traitsOf(text, header.join("\n")),
    };
  };
  const roots = [...new Set([...listed, ...all])]
    .filter((file) => listed.has(file) || !parts.has(file) || !named.has(file))
    .map(rootAt);

  const candidates = roots.map((root): Root & Candidate => {
    const { file, titled } = root;
    if (listed.has(file)) return { ...root, ...judge(root, source) };
    const isNote = REPOSITORY_NOTES.test(path.basename(file));
    const over = [...manifests.keys()].find((folder) => isInside(folder, file));
    const inferred = !titled || isNote || named.has(file) || over !== undefined;
    if (parts.has(file)) return { ...root, inferred, rank: "part" };
    if (isNote && !root.numbered)
      return { ...root, inferred, rank: "other", reason: REPOSITORY_NOTE };
    const verdict = judge(root, source);
    if (over === undefined || verdict.rank === "other") return { ...root, inferred, ...verdict };
    return { ...root, inferred, rank: "excluded", reason: "is not listed in metanorma.yml" };
  });
  // A template or a charter may have a manifest of its own.
  for (const documents of manifests.values()) {
    const own = candidates.filter(({ file }) => documents.includes(file));
    if (own.some((each) => !strayIn(each, source))) for (const each of own) each.declared = true;
  }
  // One file that is nothing but objects is a small standard. Several are the pieces of one.
  const fragments = candidates.filter(
    ({ reason, rank }) => reason === HEADLESS && rank === "excluded",
  );
  if (fragments.length === 1) fragments[0]!.rank = "document";
  demoteSecondRoots(candidates);
  return candidates;
}

/** The files that another includes. To show a document in a README, or quote it, makes it no part. */
function partsAmong(all: string[], named: Set<string>, graph: IncludeGraph): Set<string> {
  const tops = all.filter((file) => !named.has(file));
  const reached = new Set(tops.flatMap((top) => [...graph.partsOf(top)]));
  const parts = new Set<string>();
  for (const outer of all.filter((file) => !reached.has(file))) {
    const isNote = REPOSITORY_NOTES.test(path.basename(outer));
    for (const inner of graph.partsOf(outer)) {
      const { numbered } = traitsOf(graph.textOf(inner), "");
      if (!(numbered && (isNote || graph.quotes(outer, inner)))) parts.add(inner);
    }
  }
  return parts;
}

/** What stands beside a standard, and may look like one. */
function strayIn({ file, title, type, numbered }: Root, source: string): Verdict | undefined {
  if (!numbered && (TEMPLATE_TITLE.test(title) || TEMPLATE_NAME.test(relativePath(source, file)))) {
    return { rank: "stray", reason: "is a template" };
  }
  const companion = (COMPANION_TYPE.exec(type) ?? COMPANION_TITLE.exec(title))?.[0];
  return companion ? { rank: "stray", reason: `calls itself "${companion}"` } : undefined;
}

function judge(root: Root, source: string): Verdict {
  const { text, texts, titled, headed, numbered, versioned, holders } = root;
  const isNamedAsPart =
    !versioned && [path.basename(root.file), root.title].some((name) => PART_NAME.test(name));
  if ((root.annex || isNamedAsPart) && !numbered) {
    const rank = titled ? "stray" : holders.length > 0 ? "excluded" : "other";
    return { rank, reason: "is an annex or a clause that nothing includes" };
  }
  const stray = strayIn(root, source);
  if (headed) {
    if (stray) return stray;
    if (numbered || holders.length > 0 || (versioned && titled)) return STANDARD;
    // A guide repeats the words of its standard.
    if (!/\bguide\b/i.test(root.title) && isNormative([text, ...texts].join("\n"))) return STANDARD;
    return { rank: "document", reason: "has no objects and no document number" };
  }
  const clauses = texts.filter((part) => CLAUSE.test(part)).length;
  const gathers = clauses > 0 && !CLAUSE.test(text);
  if (stray || (holders.length === 0 && !gathers)) return { rank: "other", reason: HEADLESS };
  if (gathers && clauses > 1 && holders.length > 0) return STANDARD;
  return { rank: gathers || CLAUSE.test(text) ? "document" : "excluded", reason: HEADLESS };
}

/** A root that was renamed or copied is often left behind, and would define each object again. */
function demoteSecondRoots(candidates: (Root & Candidate)[]): void {
  const weightOf = ({ inferred, numbered, headed, holders }: Root & Candidate): number =>
    [!inferred, numbered, headed].reduce((sum, has) => sum * 2 + Number(has), 0) * 1e6 +
    holders.length;
  const firsts: Root[] = [];
  const standards = candidates.filter(({ rank }) => rank === "standard");
  for (const each of standards.sort((one, other) => weightOf(other) - weightOf(one))) {
    const shared = (first: Root): number =>
      each.holders.filter((file) => first.holders.includes(file)).length;
    const first = each.inferred && firsts.find((one) => shared(one) > each.holders.length * 0.9);
    if (!first) firsts.push(each);
    else {
      each.rank = "excluded";
      each.reason = `includes the same objects as ${relativePath(path.dirname(each.file), first.file)}`;
    }
  }
}
