import { z } from "zod";
import { permanenceOptions, type PermanenceOptions } from "../permanence/options.js";
import { severities } from "../sources/meta-schema.js";
import type { CustomRule } from "./custom-rules.js";

const file = z.string().min(1);

const customRule = z.strictObject({
  id: z.string().regex(/^[a-z][a-z0-9]*(?:[-/][a-z0-9]+)*$/, {
    error: 'expected lower-case words with hyphens, such as "needs-name"',
  }),
  severity: z.enum(["error", "warning"]).optional(),
  check: z.custom<CustomRule["check"]>((value) => typeof value === "function", {
    error: "expected a function",
  }),
});

export const validationOptions = {
  /** Of standards that state none, and of pages that belong to no standard. */
  language: z
    .string()
    .regex(/^[a-z]{2,3}(?:-[a-z\d]{1,8})*$/i, { error: 'expected a language tag such as "fr"' })
    .optional(),
  /** The severity of rules, by id. What a standard's own metadata says comes first. */
  rules: severities.default({}),
  /** Rules of your own. */
  customRules: z.array(customRule).default([]),
  /** A file of known findings, which are not reported again. */
  baseline: file.optional(),
  /** Records today's findings in the `baseline` file. */
  writeBaseline: z.boolean().default(false),
  ...permanenceOptions,
  /** Local copies of the `index.json` of standards on other sites. */
  externals: z.array(file).default([]),
};

export type ValidationOptions = z.output<z.ZodObject<typeof validationOptions>> & PermanenceOptions;
