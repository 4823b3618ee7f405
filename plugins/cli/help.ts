import type { Command } from "./command.js";

const WIDTH = 100;

export function wrap(text: string, indent: number): string {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - indent - 1}}(?=\\s|$)|\\S+`, "g")) ?? [];
  return lines.join(`\n${" ".repeat(indent)}`);
}

function table(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, text]) => `  ${name.padEnd(width)}  ${wrap(text, width + 4)}`).join("\n");
}

const EXIT_CODES =
  "Exit codes: 0 fine, 1 the sources have errors or the work failed, 2 wrong usage.";

export function generalHelp(commands: ReadonlyMap<string, Command>): string {
  return `Specsite publishes standards: a page at the URI of every requirement, test and class.

Usage: specsite COMMAND [flags]

Commands:
${table([...commands].map(([name, { usage, summary }]) => [`${name} ${usage}`, summary]))}

A source is a document, or a folder that is searched for standards. The default is the
sources of specsite.yaml, which can hold every option, or else ".". "specsite init" writes that file.
"specsite COMMAND --help" lists the flags of a command, and "specsite --version" gives the version.

${EXIT_CODES}
`;
}

export function commandHelp(name: string, command: Command): string {
  const flags = Object.entries(command.flags).map(
    ([flag, { value, mayStandAlone, choices, help }]): [string, string] => [
      value ? `--${flag} ${mayStandAlone ? `[${value}]` : value}` : `--${flag}`,
      choices ? help.replace(/(?= \(default: )|$/, `: ${choices.join(", ")}`) : help,
    ],
  );
  const summary = `${command.summary[0]!.toUpperCase()}${command.summary.slice(1)}.`;
  return `Usage: specsite ${name} ${command.usage} [flags]

${wrap(`${summary} ${command.details ?? ""}`.trim(), 0)}

Flags:
${table([...flags, ["-h, --help", "shows this help"]])}

Examples:
${command.examples.map((example) => `  specsite ${name} ${example}`.trimEnd()).join("\n")}

${EXIT_CODES}
`;
}
