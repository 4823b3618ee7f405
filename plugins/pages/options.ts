import { z } from "zod";

export const COLOR_NAMES = [
  "accent",
  "text",
  "muted",
  "background",
  "surface",
  "border",
  "error",
  "warning",
  "success",
  "requirement",
  "recommendation",
  "permission",
  "test",
] as const;

const color = z
  .string()
  .regex(/^(?:#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})|[a-z]+|[a-z]+\([\w\s.,%/+-]+\))$/i, {
    error: 'expected a CSS colour such as "#0b5cad"',
  });
const palette = Object.fromEntries(COLOR_NAMES.map((name) => [name, color.optional()])) as Record<
  (typeof COLOR_NAMES)[number],
  z.ZodOptional<typeof color>
>;

const EDIT_URL = { error: "expected an http or https address, or false" };

const file = z.string().min(1);
const image = file.regex(/\.(?:svg|png|jpe?g|gif|webp|avif)$/i, {
  error: "expected an SVG, PNG, JPEG, GIF, WebP or AVIF file",
});

export const pagesOptions = {
  /** The name of the site, in the header and on the home page. */
  siteTitle: z.string().min(1).optional(),
  /** An image file for the header and the printed cover. */
  logo: image.optional(),
  /** The form of the logo for the dark scheme. */
  logoDark: image.optional(),
  colors: z.strictObject({ ...palette, dark: z.strictObject(palette).optional() }).optional(),
  /** Style sheets that are added after the default one. */
  css: z
    .union([file, z.array(file)])
    .transform((given) => [given].flat())
    .optional(),
  /** A folder of templates that replace those of the same name. */
  templates: file.optional(),
  /** A folder of `LANGUAGE.json` files that add or replace interface labels. */
  labels: file.optional(),
  /** The address of a source file's edit page, with `{file}` and `{line}`; `false` for no links. */
  editUrl: z
    .union([z.literal(false), z.string().regex(/^https?:\/\/\S+$/i, EDIT_URL)], EDIT_URL)
    .optional(),
};
