// Plants an editor's mistakes in real standards, one at a time, and tells how they are reported.
// docs/testing.md has the method. Usage: node test/bench/mistakes.js [SEED] [EACH] [PATTERN OF KINDS]
import {
  chmodSync,
  cpSync,
  readdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { applyFixes } from "../../dist/fixes/index.js";
import { allClauses } from "../../dist/model/document.js";
import { parseOptions } from "../../dist/options.js";
import { loadProject } from "../../dist/project.js";
import { SLIPS } from "./slips.js";

const STANDARDS = [
  ["geopose", "."],
  ["iso-tc211/19135", "."],
  ["ogcapi-connected-systems/sensorml", "standard/23-000.adoc"],
  ["wild/cog", "standard/21-026.adoc"],
  ["wild/wcmp2", "standard/index.adoc"],
];

const [seed = "1", each = "2", only = ""] = process.argv.slice(2);
const corpus = process.env.SPECSITE_CORPUS;
if (!corpus) throw new Error("SPECSITE_CORPUS must name the folder of real standards.");

let state = Number(seed);
const random = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
const keyOf = ({ rule, message, at }) => `${rule} ${at.file} ${message}`;
const wordsOf = (text) => text.split(/\s+/).join(" ").trim();

async function outcomeOf(slip, check, known) {
  const original = readFileSync(slip.file, "utf8");
  const lines = original.split("\n");
  lines.splice(slip.line - 1, 1, ...(slip.text === null ? [] : [slip.text]));
  writeFileSync(slip.file, lines.join("\n"));
  const project = await check();
  const left = [...known];
  const found = project.findings.filter((finding) => {
    const index = left.indexOf(keyOf(finding));
    return index < 0 || !left.splice(index, 1);
  });
  const hints = found.flatMap(({ hint }) => /Did you mean "#?([^"]+)"/.exec(hint ?? "")?.[1] ?? []);
  const isMeant = (hint) =>
    slip.meant &&
    [hint, hint.replace(/\.adoc$/, "")].some(
      (name) => name.endsWith(slip.meant) || slip.meant.endsWith(name),
    );
  let first = project;
  const checkAgain = async () => [first ?? (await check()), (first = undefined)][0];
  const { attempts = [] } = found.some(({ fix }) => fix) ? await applyFixes(checkAgain) : {};
  const isFixed = attempts.some(({ refusal }) => !refusal);
  const isRestored = wordsOf(readFileSync(slip.file, "utf8")) === wordsOf(original);
  writeFileSync(slip.file, original);
  const line = slip.reportedAt ?? slip.line;
  const counts = {
    planted: 1,
    found: Number(found.length > 0),
    atLine: Number(found.some(({ at }) => at.file === slip.file && at.line === line)),
    findings: found.length,
    hints: hints.length,
    rightHints: hints.filter(isMeant).length,
    fixes: Number(isFixed),
    rightFixes: Number(isFixed && isRestored),
  };
  return { counts, found };
}

const totals = new Map();
function add(kind, counts) {
  const total = totals.get(kind) ?? {};
  for (const [name, count] of Object.entries(counts)) total[name] = (total[name] ?? 0) + count;
  totals.set(kind, total);
}

for (const [folder, source] of STANDARDS) {
  const cwd = realpathSync(mkdtempSync(path.join(tmpdir(), "specsite-mistakes-")));
  try {
    cpSync(path.join(corpus, folder), cwd, { recursive: true });
    // A fix leaves a file alone that is read-only.
    for (const name of readdirSync(cwd, { recursive: true }))
      chmodSync(path.join(cwd, name), 0o755);
    const options = parseOptions({ sources: [source], root: "." }, { cwd, env: {} });
    const check = () => loadProject(options);
    // The standard's own slips are fixed first, so that only ours are counted.
    const { project } = await applyFixes(check);
    const [{ entries, anchors, spec }] = project.register.standards;
    const places = [...entries, ...allClauses(spec.document.clauses)];
    const site = { entries, anchors, files: [...new Set(places.map(({ at }) => at.file))] };
    for (const [kind, placesOf] of Object.entries(SLIPS).filter(([name]) => name.match(only))) {
      const slips = placesOf(site, random);
      for (let count = 0; count < Number(each) && slips.length > 0; count++) {
        const [slip] = slips.splice(Math.floor(random() * slips.length), 1);
        const { counts, found } = await outcomeOf(slip, check, project.findings.map(keyOf));
        for (const name of [kind, "all"]) add(name, counts);
        const { atLine, findings, hints, rightHints, fixes, rightFixes } = counts;
        if (atLine && findings === 1 && hints === rightHints && fixes === rightFixes) continue;
        const place = ({ file, line }) => `${path.relative(cwd, file)}:${line}`;
        console.error(`${kind}: ${folder}/${place(slip)} ${slip.text ?? ""}`);
        for (const { at, message, hint = "" } of found.slice(0, 5))
          console.error(`    ${place(at)} ${message} ${hint}`);
      }
    }
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

const all = totals.get("all");
totals.delete("all");
console.table({ ...Object.fromEntries(totals), all });
const share = (part, whole) => `${Math.round((100 * part) / whole)}% (${part} of ${whole})`;
console.log(`Found: ${share(all.found, all.planted)}
At the line: ${share(all.atLine, all.planted)}
Findings for each that is found: ${(all.findings / all.found).toFixed(2)}
Right hints: ${share(all.rightHints, all.hints)}
Right fixes: ${share(all.rightFixes, all.fixes)}`);
