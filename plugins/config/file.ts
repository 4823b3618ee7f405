import { lstatSync, statSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { z } from "zod";
import { relativePath } from "../model/file-names.js";
import { startOf, UsageError, type Finding, type Position } from "../model/finding.js";
import { printable } from "../model/printable.js";
import { optionsSchema, type OptionFault, type Options } from "../options.js";
import { CONFIG_NAME } from "../sources/formats.js";
import { defaultRoot } from "../sources/root.js";
import { SideFile } from "../sources/side-file.js";
import { isEmpty, itemsOf, shapeOf, toPlain, type Data } from "../sources/yaml/data.js";
import { parseYaml } from "../sources/yaml/parse.js";
import { escapeFrom } from "./paths.js";

/** A configuration file, read and not yet checked. */
export interface Config {
  folder: string;
  /** The folder that its paths may not leave. A module has none, as it can do anything. */
  bounds?: string;
  values: Record<string, unknown>;
  /** An error that tells each fault at its place. */
  error(faults: OptionFault[]): UsageError;
}

export async function readConfig({ config, cwd }: Options): Promise<Config | undefined> {
  if (config === false) return undefined;
  const file = new SideFile("configuration", config ?? CONFIG_NAME, cwd);
  if (!lstatSync(file.path, { throwIfNoEntry: false }) && config === undefined) return undefined;
  if (!statSync(file.path, { throwIfNoEntry: false })) throw file.missing();
  return /\.[cm]?[jt]s$/i.test(file.path) ? importModule(file) : readData(file, cwd, !config);
}

async function importModule({ path: file, written }: SideFile): Promise<Config> {
  const fail = (lines: string[]): UsageError =>
    new UsageError(lines.map((line) => `${written}: error: ${line}`).join("\n"));
  // Node keeps a module by its address, and `serve` must see an edit.
  const address = `${pathToFileURL(file).href}?${statSync(file).mtimeMs}`;
  const { default: values } = await import(address).catch((error: unknown) => {
    throw fail([`The module cannot be loaded: ${error instanceof Error ? error.message : error}`]);
  });
  if (typeof values !== "object" || values === null || Array.isArray(values)) {
    throw fail(['Expected the options as its default export: export default { sources: ["…"] };']);
  }
  return {
    folder: path.dirname(file),
    values,
    error: (faults) => fail(faults.map(({ message, hint }) => withHint(message, hint))),
  };
}

function readData(file: SideFile, cwd: string, isUnasked: boolean): Config {
  const folder = path.dirname(file.path);
  const bounds = defaultRoot(folder, cwd);
  const fail = (findings: Omit<Finding, "rule">[]): UsageError => {
    const lines = findings
      .toSorted((one, other) => one.at.line - other.at.line)
      .map(({ at, message, hint }) => {
        const place = `${relativePath(cwd, at.file)}:${at.line}:${at.column}`;
        return withHint(`${place}: error: ${message}`, hint);
      });
    return new UsageError(lines.join("\n"));
  };
  const start = startOf(file.path);
  // Its faults would quote whatever file the link leads to.
  const escape = isUnasked && escapeFrom(bounds, file.path);
  if (escape) {
    const hint = `If you trust it, name it: --config ${file.written}.`;
    throw fail([{ at: start, message: `The file ${escape}.`, hint }]);
  }

  const findings: Omit<Finding, "rule">[] = [];
  const documents = parseYaml(file.read()!, start, (finding) => {
    if (!finding.harmless) findings.push(finding);
  });
  const [data = { type: "map", fields: [], at: start }, second] = documents.filter(
    (each) => !isEmpty(each),
  );
  if (second) {
    const hint = 'Remove the "---" before it.';
    findings.push({ at: second.at, message: "The file holds a second document.", hint });
  }
  if (data.type !== "map") {
    const message = `Expected options, but found ${shapeOf(data)}.`;
    findings.push({
      at: data.at,
      message,
      hint: 'Write each as "name: value", such as "sources: content".',
    });
  }
  if (findings.length > 0) {
    const hint = 'Each option is "name: value", and what belongs to it is indented alike.';
    throw fail(findings.map((each) => ({ ...each, hint: each.hint ?? hint })));
  }
  const values = Object.entries(toPlain(data) as object);
  return {
    folder,
    bounds,
    values: Object.fromEntries(values.map(([name, value]) => [name, typed(name, value)])),
    error: (faults) => fail(faults.map((fault) => ({ ...fault, at: placeOf(data, fault) }))),
  };
}

function withHint(message: string, hint: string | undefined): string {
  return printable(message) + (hint ? `\n  hint: ${printable(hint)}` : "");
}

/** Our YAML keeps every scalar as text, so that the edition 1.10 is not 1.1. A switch needs more. */
function typed(name: string, value: unknown): unknown {
  if (typeof value !== "string" || !/^(?:true|false)$/i.test(value)) return value;
  const shape = new Map<string, z.ZodType>(Object.entries(optionsSchema.shape));
  const flag = value.toLowerCase() === "true";
  return flag && !shape.get(name)?.safeParse(flag).success ? value : flag;
}

function placeOf(data: Data, { path: steps, inKey }: OptionFault): Position {
  let key = data.at;
  for (const step of steps) {
    const field = data.type === "map" ? data.fields.find((each) => each.key === step) : undefined;
    // A single value stands for a list of one.
    const items = data.type === "list" ? data.items : itemsOf(data);
    data = field?.value ?? items[Number(step)] ?? data;
    key = field?.at ?? data.at;
  }
  return inKey ? key : data.at;
}
