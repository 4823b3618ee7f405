import { formatGithub } from "./github.js";
import { formatJson } from "./json.js";
import { formatSarif } from "./sarif.js";
import { formatShort, formatText } from "./text.js";

export const FORMATS = {
  text: formatText,
  short: formatShort,
  json: formatJson,
  sarif: formatSarif,
  github: formatGithub,
};
