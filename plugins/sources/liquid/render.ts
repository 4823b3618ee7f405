import path from "node:path";
import { AssignTag, CaptureTag, ForTag, LiquidError, Output, RawTag } from "liquidjs";
import { evalToken, toValueSync, TypeGuards } from "liquidjs";
import type { Context, Emitter, Liquid, Template } from "liquidjs";
import { LimitPassed, type Finding, type Position, type Report } from "../../model/finding.js";
import { remembered } from "../../model/lists.js";
import { didYouMean } from "../../model/suggest.js";
import type { SourceFiles } from "../files.js";
import { checkNesting, LIMITS } from "../limits.js";
import type { Allowance } from "./allowance.js";
import { readData } from "./data.js";
import { createEngine, isBlank, replaceLoop, Scope } from "./engine.js";
import { fileLines, partialPaths, unmasked, type SourceLine } from "./lines.js";
import { GeneratedLines } from "./output.js";
import { partialTag } from "./partials.js";
import { Syntax } from "./syntax.js";
import { fromPlain, placeOf, toOutput, toText } from "./values.js";

export interface Whereabouts {
  files: SourceFiles;
  report: Report;
  allowance: Allowance;
  /** The file that a template at `from` means by one of these paths. */
  fileOf(paths: string[], from: Position): string;
}

/**
 * Runs a Liquid template on plain values, or on those of `data.ts`, which have places. It gives
 * nothing, and reports why, if the template does not parse or passes a limit.
 */
export function renderLiquid(
  template: readonly SourceLine[],
  variables: Record<string, unknown>,
  surroundings: Whereabouts,
): SourceLine[] | undefined {
  if (template.length === 0) return [];
  const run = new Run(template[0]!.at, surroundings);
  try {
    return surroundings.allowance.timed(() => run.render(template, variables));
  } catch (error) {
    surroundings.report(run.findingOf(error));
    return undefined;
  }
}

/** A tag that is being run. */
interface Frame {
  template: Template;
  /** The item of the data that the loops around it have come to. */
  item?: Position;
  /** The last value of the data that it read. */
  read?: Position;
  collection?: unknown;
}

class Run {
  readonly #liquid: Liquid;
  readonly #syntax: Syntax;
  readonly #lines: GeneratedLines;
  readonly #frames: Frame[] = [];
  /** Where the values of variables stand in the data. */
  readonly #places = new Map<string, Position | undefined>();
  readonly #partials = new Map<string, Template[]>();
  readonly #loaded = new Map<string, unknown>();
  readonly #said = new Set<string>();

  constructor(
    readonly start: Position,
    readonly surroundings: Whereabouts,
  ) {
    const { allowance, files } = surroundings;
    const load = (name: unknown, folder?: unknown): unknown =>
      this.#load(this.#fileOf(name, folder));
    const exists = (name: unknown): boolean => !files.refusal(this.#fileOf(name));
    const filters = { load_file: load, loadfile: load, file_exist: exists };
    this.#liquid = createEngine(allowance, filters, (name) =>
      this.#warn(`The filter "${name}" is not known, and changes nothing.`),
    );
    const partial = partialTag((name) => this.#partial(name));
    for (const name of ["render", "include"]) this.#liquid.registerTag(name, partial);
    replaceLoop(this.#liquid, this.#renderAll.bind(this));
    this.#syntax = new Syntax(this.#liquid, (message, at) => this.#warn(message, at));
    this.#lines = new GeneratedLines(allowance);
  }

  render(template: readonly SourceLine[], variables: Record<string, unknown>): SourceLine[] {
    const { allowance } = this.surroundings;
    const templates = this.#syntax.parse(template);
    const values = Object.fromEntries(
      Object.entries(variables).map(([name, value]) => [name, fromPlain(value)]),
    );
    const read = (at: Position | undefined): void => void (at && (this.#frames.at(-1)!.read = at));
    const scope = new Scope(values, this.#liquid, this.#syntax.literals, allowance, {
      read,
      variable: (name, isDefined) =>
        isDefined ? read(this.#places.get(name)) : this.#undefined(name, Object.keys(values)),
    });
    toValueSync(
      this.#renderAll(templates, scope, { buffer: "", write: (value) => this.#write(value) }),
    );
    return this.#lines.finish();
  }

  findingOf(error: unknown): Finding {
    const cause = (error as LiquidError).originalError ?? error;
    if (cause instanceof LimitPassed)
      return { rule: "limit", message: cause.message, at: cause.at ?? this.#position() };
    if (cause instanceof RangeError)
      return {
        rule: "limit",
        message: "The template nests too deeply, or makes too long a value.",
        at: this.#position(),
      };
    if (!LiquidError.is(error)) throw error;
    const reason = error.message.replace(/, (?:file:\d+, )?line:\d+, col:\d+$/, "");
    const at = this.#syntax.positionOf(error.token) ?? this.#position();
    return { rule: "syntax", message: `Invalid Liquid: ${this.#syntax.asWritten(reason)}.`, at };
  }

  /** In the place of the library's loop, to know which tag writes what. Only `capture` gives no emitter. */
  *#renderAll(
    templates: Template[],
    scope: Context,
    given?: Emitter,
  ): Generator<unknown, string, unknown> {
    const { allowance } = this.surroundings;
    const emitter = given ?? this.#captor();
    const parent = this.#frames.at(-1);
    checkNesting("Tags and templates", this.#frames.length);
    const item = this.#itemOf(parent, scope);
    const isSilent = given && parent && isBlank(parent.template);
    allowance.step();
    for (const template of templates) {
      if (isSilent && TypeGuards.isHTMLToken(template.token)) continue;
      const frame: Frame = { template, item };
      const depth = this.#frames.push(frame);
      allowance.step();
      try {
        const result = yield template.render(scope, emitter);
        if (result !== undefined) emitter.write(result);
      } catch (error) {
        if (error instanceof LimitPassed || error instanceof RangeError || LiquidError.is(error))
          throw error;
        this.#warn(`This tag gives nothing, since ${(error as Error).message}.`);
      }
      this.#frames.length = depth - 1;
      if (template instanceof AssignTag || template instanceof CaptureTag)
        for (const name of template.localScope()) this.#places.set(name.content, frame.read);
      if (scope.breakCalled || scope.continueCalled) break;
    }
    return emitter.buffer;
  }

  #itemOf(frame: Frame | undefined, scope: Context): Position | undefined {
    if (!(frame?.template instanceof ForTag)) return frame?.item;
    const { collection, variable } = frame.template;
    frame.collection ??= toValueSync(evalToken(collection, scope));
    const [item, index] = [scope.getSync([variable]), scope.getSync(["forloop", "index0"])];
    const isInOrder = Array.isArray(frame.collection) && frame.collection[index as number] === item;
    const at =
      (isInOrder ? placeOf(frame.collection, index) : undefined) ??
      (Array.isArray(item) ? placeOf(frame.collection, item[0]) : undefined) ??
      (item instanceof Map ? placeOf(item, item.keys().next().value) : undefined) ??
      frame.item;
    this.#places.set(variable, at);
    return at;
  }

  #write(value: unknown): void {
    const { template, item, read } = this.#frames.at(-1)!;
    const { token } = template;
    const isText = TypeGuards.isHTMLToken(token);
    const origin = this.#syntax.originOf(token);
    if (origin && (isText || template instanceof RawTag)) {
      const offset = isText ? token.begin + token.trimLeft : token.end;
      this.#lines.addText(value as string, origin.sheet, offset, item);
    } else
      for (const each of [value].flat(LIMITS.nesting))
        this.#lines.addValue(toOutput(each), this.#position(), read ?? item);
  }

  #captor(): Emitter {
    const { allowance } = this.surroundings;
    return {
      buffer: "",
      write(value) {
        for (const text of [value].flat(LIMITS.nesting).map(toText)) {
          allowance.allocate(text.length + 32);
          allowance.admit((this.buffer += unmasked(text)).length * 8);
        }
      },
    };
  }

  #partial(name: string): Template[] {
    const { files, report, fileOf } = this.surroundings;
    const at = this.#position();
    return remembered(this.#partials, `${at.file}\0${name}`, () => {
      const file = fileOf(partialPaths(name), at);
      const text = files.text(file, report, at);
      // Its last line end is a part of what it writes.
      return text ? this.#syntax.parse(fileLines(`${text}\r\n`, file)) : [];
    });
  }

  #fileOf(name: unknown, folder?: unknown): string {
    const written = toText(name).trim();
    return this.surroundings.fileOf(
      [folder ? path.join(toText(folder), written) : written],
      this.#position(),
    );
  }

  #load(file: string): unknown {
    return remembered(this.#loaded, file, () => {
      this.surroundings.allowance.allocate((this.surroundings.files.peek(file)?.length ?? 0) * 20);
      return readData(file, this.#position(), this.surroundings);
    });
  }

  /** Ruby says nothing of a misspelt name, and the text or the whole loop is lost. */
  #undefined(name: string, known: string[]): void {
    const { template } = this.#frames.at(-1)!;
    const isNeeded =
      template instanceof ForTag ||
      (template instanceof Output &&
        !template.value.filters.some((each) => each.name === "default"));
    if (!isNeeded || name === "forloop" || this.#syntax.declared.has(name)) return;
    this.#warn(
      `The template has no variable "${name}", so nothing is written for it.`,
      undefined,
      () => didYouMean(name, [...known, ...this.#syntax.declared]),
    );
  }

  #warn(message: string, at = this.#position(), hint?: () => string | undefined): void {
    if (this.#said.size === this.#said.add(`${at.file} ${at.line} ${message}`).size) return;
    const data = this.#frames.at(-1)?.read;
    this.surroundings.report({
      rule: "unsupported-markup",
      message,
      hint: hint?.(),
      at: { ...at, generated: { data } },
    });
  }

  #position(): Position {
    const token = this.#frames.at(-1)?.template.token;
    return (token && this.#syntax.positionOf(token)) ?? this.start;
  }
}
