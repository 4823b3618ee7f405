const FRONT_MATTER = /^\s*?---[ \t]*\n([^]*?)(?<=\n)(?:---|\.\.\.)[ \t]*(?:\n|$)/;

interface FrontMatter {
  yaml: string;
  /** The line that `yaml` starts on. */
  line: number;
  /** The file with its front matter blanked, so that lines keep their numbers. */
  body: string;
}

export function splitFrontMatter(text: string): FrontMatter | undefined {
  const match = FRONT_MATTER.exec(text);
  if (!match) return undefined;
  return {
    yaml: match[1]!,
    line: text.slice(0, text.indexOf("---")).split("\n").length + 1,
    body: match[0].replace(/[^\n]+/g, "") + text.slice(match[0].length),
  };
}

/** For a text in which `splitFrontMatter` finds none: why what looks like front matter is not. */
export function frontMatterFault(text: string): string | undefined {
  if (/^\s*---[a-z]+[ \t]*\n/i.test(text))
    return 'Front matter must be YAML, opened by "---" alone.';
  const isOpened = /^\s*---[ \t]*\n[\w-]+:/.test(text);
  return isOpened ? 'The front matter is never closed by a line "---".' : undefined;
}

/** A value of the front matter as typed. It does not parse, so that it works on a faulty file. */
export function frontMatterValue(text: string, key: string): string | undefined {
  const yaml = FRONT_MATTER.exec(text)?.[1] ?? "";
  return new RegExp(`^${key}:[^\\S\\n]*(\\S.*)$`, "m").exec(yaml)?.[1]?.trim();
}

/** Tells a standard from the other Markdown of a repository. */
export function looksLikeStandard(text: string): boolean {
  if (["base", "reference", "edition"].some((key) => frontMatterValue(text, key))) return true;
  // A manual may show blocks as code.
  const prose = text.replace(/^ {0,3}(`{3,}|~{3,})[^]*?(?:^ {0,3}\1|$(?!\n))/gm, "");
  return /^ {0,3}:{3,}[^\S\n]*(?:requirement|recommendation|permission|conformance|abstract|test\b|show\b|generated\b|[\w-]+[^\S\n]+(?:\/|https?:))/im.test(
    prose,
  );
}
