// Ruby picks what it understands out of a tag and passes over the rest, where the library fails.

const VALUE = /\((?=[^()]*\.\.)[^()]*\)|(?:\[[^[\]]*\]|[^\s,|:()=!<>&])+/.source;
const FIRST_VALUE = new RegExp(`^\\s*(${VALUE})`);
const ARGUMENT = new RegExp(`^\\s*[:,]\\s*(?:[\\w-]+\\s*:\\s*)?(?:${VALUE})`);
const COMPARISON = new RegExp(
  `^\\s*(?:${VALUE})(?:\\s*(?:[=!<>]=|[<>]|contains\\s)\\s*(?:${VALUE}))?`,
);

type Skip = (rest: string) => void;

/** The start of a text, as far as a pattern goes. */
function start(text: string, pattern: RegExp, skip: Skip): string {
  const taken = pattern.exec(text)?.[0] ?? "";
  skip(text.slice(taken.length));
  return taken;
}

function filtered(markup: string, skip: Skip): string {
  // Metanorma adds this shorthand.
  const [value = "", ...filters] = markup
    .replace(
      /\s([+-])\s+(\d+)\s*$/,
      (_, sign, amount) => `| ${sign === "+" ? "plus" : "minus"}: ${amount}`,
    )
    .split("|");
  const mended = [start(value, FIRST_VALUE, skip) || "nil"];
  for (const filter of filters) {
    let taken = /^\s*\w+/.exec(filter)?.[0] ?? "";
    for (let next; taken && (next = ARGUMENT.exec(filter.slice(taken.length)));) taken += next[0];
    skip(filter.slice(taken.length).replace(/^\s*[:,]/, ""));
    if (taken) mended.push(taken.replace(/^(\s*\w+)\s*,/, "$1:"));
  }
  return mended.join(" |");
}

function condition(markup: string, skip: Skip): string {
  return markup
    .replaceAll("<>", "!=")
    .replace(/\((?=[^()]*\.\.)[^()]*\)|[()]/g, (each) => (each.length > 1 ? each : " "))
    .split(/(\s(?:and|or)\s)/)
    .map((each, index) => (index % 2 ? each : start(each, COMPARISON, skip)))
    .join("");
}

/** The markup of a tag, or with no name of `{{ }}`, as the library takes it. It must hold no string. */
export function strictMarkup(name: string | undefined, written: string, skip: Skip): string {
  const markup = written.replace(/\{\{|\}\}/g, "");
  if (name === "else" || name?.startsWith("end")) return start(markup, /^/, skip);
  switch (name) {
    case undefined:
    case "echo":
      return filtered(markup, skip);
    case "assign":
      return markup.replace(/=([^]*)/, (_, value) => `= ${filtered(value, skip)}`);
    case "case":
      return `${start(markup, FIRST_VALUE, skip)} | _comparable`;
    case "if":
    case "elsif":
    case "unless":
      return condition(markup, skip);
    case "for":
      return start(markup, /^[^|]*/, skip);
    default:
      return markup;
  }
}
