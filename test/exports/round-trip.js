import path from "node:path";
import { EXPORT_FORMATS } from "../../plugins/exports/formats.js";
import { allClauses } from "../../plugins/model/document.js";
import { objectRecord } from "../../plugins/model/records.js";
import { uriOf } from "../../plugins/model/register.js";
import { labelledText } from "../../plugins/model/link-labels.js";
import { folderWith, read, specsite } from "../support/project.js";

/** Exports a source into a new folder, and gives the command's result with the file's path. */
export async function exported(cwd, source, format, ...flags) {
  const folder = folderWith();
  const file = path.join(folder, `copy${EXPORT_FORMATS[format].ending}`);
  const result = await specsite(cwd, ["export", source, "--to", format, "--out", file, ...flags]);
  return { ...result, folder, file };
}

/** Exports a source, and reads the export. */
export async function roundTrip(cwd, source, format, ...flags) {
  const result = await exported(cwd, source, format, ...flags);
  if (result.code !== 0) throw new Error(result.stderr);
  return { ...result, ...(await read(result.folder)) };
}

/** The objects, relations and words of a standard, whatever its order, files and base. */
export function substanceOf(standard) {
  const local = (uri) =>
    uri?.startsWith(`${standard.uri}/`) ? uri.slice(standard.uri.length) : uri;
  const records = standard.entries.map((entry) => {
    const record = objectRecord(entry);
    for (const key of ["url", "source"]) delete record[key];
    for (const key of ["uri", "class"]) record[key] = local(record[key]);
    for (const key of ["dependencies", "indirectDependencies", "implements", "targets"]) {
      record[key] = record[key].map(local);
    }
    for (const key of ["members", "testedBy", "neededBy"])
      record[key] = record[key].map(local).sort();
    const { testType, methodType, source, classification, unknownFields } = entry.object;
    return {
      ...record,
      testType,
      methodType,
      source,
      classification,
      classes: entry.classes.map(({ identifier }) => identifier).sort(),
      references: entry.links.references
        .map((link) => local(uriOf(link)) ?? labelledText(standard, link.reference.text))
        .sort(),
      unknown: unknownFields.map(({ value }) => labelledText(standard, value)),
    };
  });
  const keyOf = ({ identifier, label }) => `${identifier} ${label}`;
  return records.sort((one, other) => (keyOf(one) < keyOf(other) ? -1 : 1));
}

/** The clauses of a standard, with their numbers, words and objects. */
export function outlineOf(standard) {
  return allClauses(standard.spec.document.clauses).map((clause) => ({
    anchor: clause.anchor,
    number: clause.number,
    role: clause.role,
    title: labelledText(standard, clause.title),
    words: labelledText(standard, clause.body),
    objects: standard.placements.get(clause).map((entry) => entry?.identifier),
  }));
}
