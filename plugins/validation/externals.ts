import { z } from "zod";
import { isAbsolute, uriKey } from "../model/identifiers.js";
import { KINDS } from "../model/kinds.js";
import type { ExternalStandard } from "../model/register.js";
import type { SideFile } from "../sources/side-file.js";

const index = z.object({
  format: z.literal(1),
  uri: z.string(),
  title: z.string(),
  reference: z.string().nullish(),
  objects: z.array(
    z.object({
      uri: z.string(),
      kind: z.enum(KINDS),
      label: z.string(),
      name: z.string().nullish(),
    }),
  ),
});

/** Reads the `index.json` of a standard on another site. */
export function readExternal(file: SideFile): ExternalStandard {
  const text = file.read();
  if (text === undefined) {
    throw file.missing(isAbsolute(file.written) ? "Nothing is fetched: download it first." : "");
  }
  const data = file.parseVersioned(text);
  if (data?.specs) throw file.fault("lists a whole site. Expected the index.json of one standard.");
  const { uri, title, reference, objects } = file.checked(
    "the index.json of a standard",
    index,
    data,
  );
  if (!isAbsolute(uri)) throw file.fault("has no core URI: its site was built without a base.");

  const byKey: ExternalStandard["objects"] = new Map();
  for (const object of objects) {
    // Pages link to these URIs, so no other scheme may come in.
    if (!isAbsolute(object.uri) || byKey.has(uriKey(object.uri))) continue;
    byKey.set(uriKey(object.uri), { ...object, name: object.name ?? undefined });
  }
  return { uri, title, reference: reference ?? undefined, objects: byKey };
}
