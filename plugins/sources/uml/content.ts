import path from "node:path";
import type { Report } from "../../model/finding.js";
import type { SpecContent } from "../../model/spec.js";
import type { ReadContext } from "../reader.js";
import { dictionaryOf } from "./dictionary.js";
import { objectsOf } from "./profile.js";
import { reportStrayTests } from "./stray-tests.js";
import { useModel } from "./read.js";

/**
 * Adds the data dictionary of all the standard's models. Those that are its source, or that its
 * metadata names, give objects too; a document that only shows a model has its own.
 */
export function addModels(content: SpecContent, context: ReadContext): void {
  const files = [...(content.meta.models ?? []), ...(context.overrides.models ?? [])];
  const named = files.flatMap(({ file, at }) => {
    // The key was once unknown, and a value that is no file's name did not fail a check.
    const harmless = path.extname(file) === "" || undefined;
    const report: Report = (finding) => context.report({ harmless, ...finding });
    return useModel(path.resolve(path.dirname(at.file), file), { ...context, report }, at) ?? [];
  });
  const objects = objectsOf([...new Set(named)], content.objects);
  reportStrayTests([...objects.values()], context.report);
  content.objects = [...content.objects, ...objects.values()];
  const models = [...context.models.values()].filter((model) => model !== undefined);
  const identifiers = new Map([...objects].map(([node, object]) => [node, object.identifier]));
  content.definitions = [...(content.definitions ?? []), ...dictionaryOf(models, identifiers)];
}
