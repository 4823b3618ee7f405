import { uriKey } from "../../model/identifiers.js";
import { KIND } from "../../model/kinds.js";
import type { Entry } from "../../model/register.js";

const SERIES = /\/(?:req|rec|per|conf|ats)\/(?!.*\/(?:req|rec|per|conf|ats)\/)/;

/** Equal for the URIs of a test and of the requirement that it is named after. */
export function twinKey(uri: string): string {
  return uriKey(uri).replace(SERIES, "/*/");
}

/** What a test or a conformance class is named after: `/req/core/units` for `/conf/core/units`. */
export function twinOf({ kind, key, standard }: Entry): Entry | undefined {
  return ["req", "rec", "per"]
    .map((series) => key.replace(SERIES, `/${series}/`))
    .flatMap((twin) => standard.register.claimants.get(twin)?.[0] ?? [])
    .filter((each) => each.sort === "object")
    .find((each) => KIND[kind].targets?.includes(each.kind));
}
