import { z } from "zod";
import { baseFault, cleanIdentifier } from "../model/identifiers.js";
import { HIDEABLE_FIELDS } from "../model/spec.js";
import { encodingNamed } from "./decode.js";
import { didYouMean } from "../model/suggest.js";
import { isMeaning, MEANINGS } from "./rows/vocabulary.js";

const text = z.union([z.string(), z.number().transform(String)], { error: "expected text" });

const flag = z.union([z.boolean(), z.stringbool()], { error: "expected true or false" });

/** A single value stands for a list of one. */
function listOf<Item extends z.ZodType>(
  item: Item,
  error: string,
): z.ZodType<z.output<Item>[], z.input<Item> | z.input<Item>[]> {
  return z.union([z.array(item), item.transform((one) => [one])], { error });
}
const texts = listOf(text, "expected text, or a list of texts");

const webAddress = z
  .string()
  .regex(/^https?:\/\/\S+$/i, { error: "expected an http or https address" });

/** A core URI or the URL of a site, without its trailing slash. */
export const baseUri = z
  .string()
  .transform(cleanIdentifier)
  .superRefine((value, context) => {
    const fault = baseFault(value);
    if (fault) context.addIssue({ code: "custom", message: `"${value}" ${fault}` });
  });

export const encodingName = z.string().refine((name) => Boolean(encodingNamed(name)), {
  error: 'expected the name of a code page, such as "windows-1250" or "shift_jis"',
});

export const severities = z.record(z.string(), z.enum(["error", "warning", "off"]));

const SYNONYMS = ["test_method", "conditions", "example"] as const;
const hideable = z.enum([...HIDEABLE_FIELDS, ...SYNONYMS]);

const meaning = z
  .string({ error: "expected the name of a kind or of a field" })
  .superRefine((word, context) => {
    if (isMeaning(word)) return;
    const hint = didYouMean(word, MEANINGS) ?? `Expected one of: ${MEANINGS.join(", ")}.`;
    const message = `"${word}" is no kind and no field`;
    context.addIssue({ code: "custom", message, params: { hint } });
  })
  .meta({ examples: MEANINGS });

/** The keys of `_meta.yaml`, of Markdown front matter, and of a source in the options. */
export const META_FIELDS = {
  format: text
    .refine((version) => version === "1", {
      error: "this version of Specsite reads format 1 only; a later one may read the file",
    })
    .describe("The version of Specsite's source format: 1."),
  title: text.describe("The title of the standard."),
  subtitle: text.describe("The title without the reference number, or a second line."),
  reference: text.describe('The reference number, such as "ISO 19135:2026".'),
  label: text.describe("The same as reference."),
  second_reference: text.describe("A committee's own number for the document."),
  edition: text.describe("The edition or version."),
  status: text.describe('For example "draft", "published" or "superseded".'),
  date: text.describe("The date of publication."),
  description: text.describe("A sentence or two on what the standard is."),
  language: text.describe('A language tag, such as "en" or "fr".'),
  publisher: texts.describe("The bodies that publish it."),
  editors: texts.describe("Its editors."),
  keywords: texts.describe("Words to find it by."),
  copyright: text.describe("The copyright notice."),
  supersedes: texts.describe("The core URI or reference number of what it replaces."),
  superseded_by: texts.describe("The core URI or reference number of what replaces it."),
  base: baseUri.describe("The core URI: relative identifiers lie under it."),
  aliases: listOf(webAddress, "expected an http or https address, or a list of them").describe(
    "Other addresses of its document. Links to them stay on the site.",
  ),
  markup: z.enum(["markdown", "asciidoc"]).describe("The markup of texts in YAML files."),
  vocabulary: z
    .record(z.string(), meaning, { error: 'expected pairs such as "House rule: requirement"' })
    .describe("The words of a house style, each with the kind or the field that it means."),
  encoding: encodingName.describe("The code page of its files that are not Unicode."),
  provisions: z
    .enum(["marked", "prose"])
    .describe('With "prose", each paragraph with shall, should or may is an object.'),
  glossary: texts.describe("The folders of the Glossarist datasets that belong to it."),
  model: texts.describe("The UML files, in XMI, that belong to it."),
  hide_fields: listOf(hideable, `expected a list of: ${HIDEABLE_FIELDS.join(", ")}`).describe(
    "Fields whose text is never published.",
  ),
  identifiers_only: flag.describe("Publishes identifiers, names and relations, and no other text."),
  text_url: webAddress.describe("Where the text that is withheld can be had."),
  iso_standard_url: webAddress.describe("The same as text_url."),
  preview_url: webAddress.describe("Where a part of the text can be read for free."),
  iso_preview_url: webAddress.describe("The same as preview_url."),
  edit_url: webAddress.describe("The edit page of a source file, with {file} and {line} to fill."),
  history: z.unknown().describe("The revision history."),
  history_style: z.enum(["ogc", "nist"]).describe("The form of the revision-history table."),
  release_tags: texts.describe("The git tags of its releases, oldest first."),
  moved: z.record(z.string(), text).describe("Old identifiers, each with its new one."),
  withdrawn: z
    .record(z.string(), text)
    .describe("Identifiers that are gone, each with the reason."),
  rules: severities.describe("The severity of rules, for this standard."),
};

export const metaSchema = z.strictObject(META_FIELDS).partial();
export type MetaValues = z.output<typeof metaSchema>;
