import type { RatedFinding } from "../model/finding.js";
import { matchBySigns } from "../model/lists.js";
import { printable } from "../model/printable.js";
import type { Project } from "../project.js";
import { placeOf, type ReportSettings } from "../reports/report.js";
import { describeFindings, formatText, totalsOf } from "../reports/text.js";
import type { Listener } from "./live-site.js";

/** What `serve` prints: the whole report once, then what each edit changes, and always its address last. */
export class Log implements Listener {
  /** Known once the server listens. */
  url?: string;
  #findings?: RatedFinding[];
  #failure?: string;
  #warnings = new Set<string>();
  #earlierWarnings = new Set<string>();
  #isBuilding = true;
  #hasPrinted = false;

  constructor(
    readonly write: (text: string) => void,
    readonly settings: ReportSettings,
  ) {}

  loaded = (project: Project): void => {
    this.#isBuilding = true;
    [this.#earlierWarnings, this.#warnings] = [this.#warnings, new Set()];
    this.#print(
      this.#findings ? this.#changes(this.#findings, project) : formatText(project, this.settings),
    );
    [this.#findings, this.#failure] = [project.findings, undefined];
  };

  failed = ({ message }: Error): void => {
    if (message !== this.#failure) this.#print(`${message}\n`);
    this.#failure = message;
  };

  warn = (message: string): void => {
    const isKnown = this.#warnings.has(message) || this.#earlierWarnings.has(message);
    this.#warnings.add(message);
    if (!isKnown) this.#print(`warning: ${message}\n`);
    if (!this.#isBuilding) this.settled();
  };

  settled = (): void => {
    if (this.#hasPrinted && this.url) this.write(`Serving at ${this.url}\n`);
    this.#isBuilding = this.#hasPrinted = false;
  };

  #print(text: string): void {
    if (text === "") return;
    this.write(text);
    this.#hasPrinted = true;
  }

  #changes(before: readonly RatedFinding[], project: Project): string {
    // An edit moves lines, so those count first and then not at all.
    const matches = matchBySigns(before, project.findings, [
      (each) => keyOf(each) + each.at.line,
      keyOf,
    ]);
    const staying = new Set(matches.values());
    const fresh = project.findings.filter((each) => !matches.has(each));
    const mended = before
      .filter((each) => !staying.has(each))
      .map(
        ({ at, message, rule }) =>
          `Mended ${placeOf(at, this.settings)}: ${printable(message)} [${rule}]\n`,
      );
    if (fresh.length + mended.length === 0 && this.#failure === undefined) return "";
    const described = describeFindings({ ...project, findings: fresh }, this.settings);
    return ["", ...described, `${mended.join("")}${totalsOf(project)}\n`].join("\n");
  }
}

function keyOf({ severity, rule, message, identifier, at }: RatedFinding): string {
  return [severity, rule, message, identifier, at.file].join("\0");
}
