import { startOf, type Position } from "../../model/finding.js";
import type { FileContext } from "../reader.js";
import type { Data } from "../yaml/data.js";
import { parseYaml } from "../yaml/parse.js";
import { float, Hash, List } from "./values.js";

/** The value of a YAML or JSON file. Undefined, with a report, if it cannot be had. */
export function readData(file: string, from: Position, context: FileContext): unknown {
  const text = context.files.text(file, context.report, from);
  return text === undefined ? undefined : parseData(text, startOf(file), context);
}

export function parseData(text: string, start: Position, { report }: FileContext): unknown {
  const isJson = /\.json$/i.test(start.file);
  let isSound = true;
  const [first, second] = parseYaml(
    text,
    start,
    (finding) => {
      isSound &&= finding.harmless === true;
      report(
        isJson
          ? { ...finding, message: finding.message.replace("YAML", "JSON"), hint: undefined }
          : finding,
      );
    },
    { asRuby: true },
  );
  if (second && !(second.type === "text" && second.value === "")) {
    const message =
      "A template gets only the first document of a YAML file, so this one is left out.";
    report({ rule: "unsupported-markup", message, at: second.at });
  }
  return isSound ? (first ? valueOfData(first, isJson) : null) : undefined;
}

/** Data as a template sees it, with its places. Only plain scalars have types other than text. */
export function valueOfData(data: Data, isJson = false): unknown {
  if (data.type === "text") return data.isPlain ? scalar(data.value, isJson) : data.value;
  if (data.type === "list") {
    const list = new List();
    for (const item of data.items)
      list.places.set(list.push(valueOfData(item, isJson)) - 1, item.at);
    return list;
  }
  const hash = new Hash();
  for (const { key: written, isPlain, value } of data.fields) {
    const key = isPlain && /^(?:0|-?[1-9]\d{0,14})$/.test(written) ? Number(written) : written;
    hash.set(key, valueOfData(value, isJson)).places.set(key, value.at);
  }
  return hash;
}

const INTEGER = /^([-+]?)(0b[01_,]+|0[0-7_,]+|0x[\da-fA-F_,]+|0|[1-9](?:[_,]?\d)*)$/;
const FLOAT = /^[-+]?(?:\d[\d_,]*\.\d*|\.\d+)(?:[eE][-+]\d+)?$/;

/** YAML 1.1, as Ruby reads it. Dates and times stay as they are written. */
function scalar(text: string, isJson: boolean): unknown {
  if (/^(?:|null)$/i.test(text)) return null;
  if (/^(?:true|yes|on)$/i.test(text)) return true;
  if (/^(?:false|no|off)$/i.test(text)) return false;
  if (FLOAT.test(text) || (isJson && /^-?[\d.]+e[-+]?\d+$/i.test(text)))
    return float(Number(text.replace(/[_,]/g, "")));
  const [, sign, digits] = INTEGER.exec(text) ?? [];
  const number = Number(digits?.replace(/[_,]/g, "").replace(/^0(?=\d)/, "0o"));
  return Number.isSafeInteger(number) ? (sign === "-" ? -number : number) : text;
}
