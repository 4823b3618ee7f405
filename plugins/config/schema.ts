import { z } from "zod";
import { optionsSchema } from "../options.js";
import { metaFileSchema, oneOrMany, type Schema } from "../validation/schemas.js";
import { NOT_IN_DATA } from "./check.js";

/** The JSON Schema of `specsite.yaml`. `about` describes an option; `ruleIds` are offered as keys. */
export function configFileSchema(
  ruleIds: Iterable<string>,
  about: (option: string) => string | undefined,
): Schema {
  const meta = metaFileSchema(ruleIds);
  const { rules } = meta.properties as Record<string, Schema>;
  const shape = Object.entries(optionsSchema.shape).filter(([name]) => !(name in NOT_IN_DATA));
  const schema = z.toJSONSchema(z.strictObject(Object.fromEntries(shape)), {
    target: "draft-7",
    io: "input",
  });
  const options = schema.properties as Record<string, Schema>;
  const source = options.sources!.items as Schema & { properties: Schema };
  source.properties.rules = options.rules = rules!;
  // What the options accept before they are checked is not in their schema.
  options.sources = oneOrMany({ $ref: "#/definitions/source" });
  const described = Object.entries(options).map(([name, option]) => [
    name,
    { ...option, description: about(name) ?? option.description },
  ]);
  return {
    ...schema,
    $schema: meta.$schema,
    title: "The options of Specsite",
    properties: {
      format: { description: "The version of this file's format.", enum: [1, "1"] },
      ...Object.fromEntries(described),
    },
    definitions: { source: { if: { type: "string" }, else: source } },
  };
}
