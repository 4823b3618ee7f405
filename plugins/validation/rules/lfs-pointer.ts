import { statSync } from "node:fs";
import type { Position } from "../../model/finding.js";
import { quote } from "../messages.js";
import type { Rule } from "../rule.js";
import { textsIn } from "../texts.js";

const VERSION = "version https://git-lfs.github.com/spec/v1";
const POINTER = /version \S+git-lfs\S+\s+oid sha256:[\da-f]{64}\s+size \d+/;
/** Git LFS allows a pointer no more bytes than this. */
const LARGEST = 1024;

const text = "## Scope\n\n![A sensor](sensor.svg)";

export const lfsPointer: Rule = {
  id: "lfs-pointer",
  severity: "warning",
  summary: "A file is kept in Git LFS, and the clone has only the pointer to it.",
  details: "The site would show a broken image, or the pointer in the place of an included file.",
  failing: {
    "text.md": text,
    "sensor.svg": `${VERSION}\noid sha256:${"0123456789abcdef".repeat(4)}\nsize 2048`,
  },
  passing: { "text.md": text, "sensor.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>' },
  check(standard, report, { sources }) {
    const isPointer = (file: string): boolean =>
      (statSync(file, { throwIfNoEntry: false })?.size ?? LARGEST) < LARGEST &&
      POINTER.test(sources.of(file, standard).join("\n"));
    for (const { text, entry } of textsIn(standard)) {
      const tell = (subject: string, at: Position): void =>
        report({
          message: `${subject} is a pointer of Git LFS, and not the content that it stands for.`,
          hint: 'Run "git lfs pull". On GitHub set "lfs: true" on actions/checkout, and on Netlify the variable GIT_LFS_ENABLED.',
          at,
          identifier: entry?.identifier || undefined,
        });
      for (const { written, at, found } of text.assets) {
        if (found?.file && isPointer(found.file)) tell(`The file ${quote(written)}`, at);
      }
      if (text.html.includes("git-lfs") && POINTER.test(text.html))
        tell("A file that this text includes", text.at);
    }
  },
};
