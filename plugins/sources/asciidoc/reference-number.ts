import type { Metadata } from "../../model/spec.js";

/** The first of these attributes that has a value. */
export type Value = (...names: string[]) => string | undefined;

/** The names that Metanorma, too, shortens in a reference number. */
const ABBREVIATIONS = new Map([
  ["International Organization for Standardization", "ISO"],
  ["International Electrotechnical Commission", "IEC"],
  ["International Hydrographic Organization", "IHO"],
  ["Open Geospatial Consortium", "OGC"],
]);

const ISO_TYPES = new Map([
  ["technical-specification", "TS"],
  ["technical-report", "TR"],
  ["publicly-available-specification", "PAS"],
  ["international-workshop-agreement", "IWA"],
  ["guide", "Guide"],
]);

/** What changes another document, with the attribute that holds its number. */
const SUPPLEMENTS = new Map([
  ["amendment", { type: "Amd", attribute: "amendment-number" }],
  ["technical-corrigendum", { type: "Cor", attribute: "corrigendum-number" }],
  ["addendum", { type: "Add", attribute: "addendum-number" }],
]);

/** The harmonized stage codes of ISO and IEC. Each holds from its code up to the next. */
const STAGES: [from: string, words: string, letters?: string][] = [
  ["00.00", "Preliminary work item", "PWI"],
  ["10.00", "New work item proposal", "NP"],
  ["10.99", "Approved work item", "AWI"],
  ["20.20", "Working draft", "WD"],
  ["30.00", "Committee draft", "CD"],
  ["40.00", "Enquiry draft", "DIS"],
  ["50.00", "Final draft", "FDIS"],
  ["60.00", "Under publication", "PRF"],
  ["60.60", "Published"],
  ["90.00", "Under review"],
  ["90.92", "To be revised"],
  ["90.93", "Confirmed"],
  ["90.99", "Withdrawal proposed"],
  ["95.92", "Published"],
  ["95.99", "Withdrawn"],
];

function stageOf(value: Value): { code: string; words: string; letters?: string } | undefined {
  const stage = value("docstage") ?? "";
  const code = `${stage}.${value("docsubstage") ?? (stage === "60" ? "60" : "00")}`;
  if (!/^(?:[0-6]0|9[05])\.\d\d$/.test(code)) return undefined;
  const [, words, letters] = STAGES.findLast(([from]) => from <= code)!;
  return { code, words, letters };
}

/** A stage code in words: "Committee draft (30.20)". Any other stage is kept as written. */
export function stageIn(value: Value): string | undefined {
  const stage = stageOf(value);
  if (stage) return `${stage.words} (${stage.code})`;
  const written = value("docstage");
  return written && [written, value("docsubstage")].filter(Boolean).join(".");
}

export function referencesIn(
  value: Value,
  publishers: string[],
  year: string | undefined,
): Metadata {
  const prefix = publishers.map((name) => ABBREVIATIONS.get(name) ?? name).join("/");
  const series = prefix === "IHO" ? value("series") : undefined;
  const written = value("docnumber");
  const lead = series && /^\d/.test(written ?? "") ? series : undefined;
  const number = written && [lead, written, value("partnumber")].filter(Boolean).join("-");
  const bare = number && (number.startsWith(prefix) ? number : `${prefix} ${number}`);
  const isIso = /^(?:ISO|IEC)\b/.test(prefix) && bare !== number;
  const undated = number && isIso ? isoNumber(value, prefix, number) : bare;
  // An OGC number starts with its year, and IHO tells editions apart by their numbers.
  const isDated = year && !series && !/(?:^|\s)\d\d-\d{3}(?:r\d+)?$/.test(written ?? "");
  const own = value("docidentifier") ?? (undated && isDated ? `${undated}:${year}` : undated);
  const committee = value("tc-docnumber");
  // A draft is also looked for by the number that it will have.
  const names = SUPPLEMENTS.has(value("doctype") ?? "") ? [undated] : [undated, bare];
  const otherReferences = [...new Set(names)].flatMap((name) => (name && name !== own ? name : []));
  return {
    reference: own ?? committee,
    secondReference: own && committee,
    otherReferences: otherReferences.length > 0 ? otherReferences : undefined,
  };
}

/** "ISO/TS 9", "ISO/IEC CD TR 9.2" or "ISO 9:2016/DAmd 1". IEC has its own names for stages. */
function isoNumber(value: Value, prefix: string, number: string): string {
  const doctype = value("doctype") ?? "";
  const stage = prefix.startsWith("ISO") ? stageOf(value)?.letters : undefined;
  const round = stage && Number(value("iteration")) > 1 ? `.${value("iteration")}` : "";
  const staged = (type?: string): string =>
    type && stage?.endsWith("DIS")
      ? stage.replace("IS", type)
      : [stage, type].filter(Boolean).join(" ");

  const supplement = SUPPLEMENTS.get(doctype);
  if (supplement) {
    const own = [staged(supplement.type), value(supplement.attribute)].filter(Boolean).join(" ");
    return `${value("updates")?.split(";")[0] ?? `${prefix} ${number}`}/${own}${round}`;
  }
  const designation = staged(ISO_TYPES.get(doctype));
  if (designation === "IWA") return `IWA ${number}`;
  const joint = prefix === "ISO" && designation !== "" && designation !== "Guide" ? "/" : " ";
  return `${`${prefix}${joint}${designation}`.trim()} ${number}${round}`;
}
