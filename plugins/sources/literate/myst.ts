import { element, escapeHtml, openTag } from "../../model/html.js";
import { checkNesting } from "../limits.js";
import { directiveOf, optionOf, type Directive } from "./directive.js";
import { BOXES, boxOpening, coqListing, headingOf, imageHtml, leafOf } from "./directives.js";
import { exerciseMarks, openingOf, unknownOpening } from "./directives.js";
import { after, blankAt, endOf, linesOf, marginOf, wordsIn, type Line } from "./lines.js";
import type { Reading } from "./reading.js";
import type { Roles } from "./roles.js";
import { shownCode } from "./sentences.js";

const FENCE = /^(?:`{3,}(?=[^`]*$)|~{3,}|:{3,}(?= *\{\w))/;
const NAME = /^\{(\w[\w:+-]*)\}/;
const CODE_OR_MATH =
  /(?<!`)(`{1,9})(?!`).{0,2000}?\1|\\.|\$(?![\s$])([^$`]{0,2000}[^\s$`\\])\$(?![\w$])/g;

/** In lines. */
const LONGEST_FORMULA = 200;

/** Turns code and MyST's directives into the Markdown that Specsite reads anyway. */
export class Myst {
  readonly lines: Line[] = [];
  /** The HTML that each comment in `lines` stands for. */
  readonly #made = new Map<string, string>();
  #depth = 0;
  #inObject = 0;

  constructor(
    readonly reading: Reading,
    readonly roles: Roles,
  ) {}

  /** The HTML for the content of a token, once. */
  take(content: string): string | undefined {
    const html = this.#made.get(content.trim());
    if (html !== undefined) this.#made.set(content.trim(), "");
    return html;
  }

  add(lines: Line[]): void {
    checkNesting("Blocks", ++this.#depth, lines[0]?.at);
    for (let index = 0; index < lines.length;) index = this.#next(lines, index);
    this.#depth--;
  }

  /** Adds what starts at a line, and gives the index of the line after it. */
  #next(lines: Line[], index: number): number {
    const line = lines[index]!;
    const fence = FENCE.exec(line.text)?.[0];
    if (fence) return this.#fenced(lines, index, fence);
    const near = line.text.startsWith("$$") ? lines.slice(index, index + LONGEST_FORMULA) : [];
    const last = endOf(
      near,
      Number(line.text === "$$"),
      ({ text }) => !text || text.endsWith("$$"),
    );
    if (near[last]?.text) {
      const math = { name: "math", at: line.at, argument: [], options: [] };
      this.#directive({ ...math, body: near.slice(0, last + 1) }, line);
      return index + last + 1;
    }
    const label = /^\(([^\s(){}]+)\)=$/.exec(line.text)?.[1];
    const next = label ? endOf(lines, index + 1, ({ text }) => text !== "") : index;
    if (label && /^#{1,6} [^{]*$/.test(lines[next]?.text ?? "")) {
      lines[next] = { ...lines[next]!, text: `${lines[next]!.text} {#${label}}` };
    } else if (label) this.#html(element("span", { id: label }, ""), line);
    else if (line.code) this.#html(coqListing(line.code, this.reading), line);
    else if (line.indent > 0 || !/^%(?: |$)/.test(line.text)) {
      // Four spaces after a gap may start code, where a dollar is one.
      const isCode = line.indent >= 4 && !/^[\p{Lu}\d*+-]/u.test(line.text);
      const asRole = (all: string, _: string, tex?: string): string =>
        tex ? `{math}\`${tex}\`` : all;
      this.lines.push(isCode ? line : { ...line, text: line.text.replace(CODE_OR_MATH, asRole) });
    }
    return index + 1;
  }

  #fenced(lines: Line[], index: number, fence: string): number {
    const line = lines[index]!;
    const info = after(line, fence.length);
    const name = NAME.exec(info.text)?.[1];
    const closes = ({ text }: Line): boolean => text.startsWith(fence) && /^(.)\1*$/.test(text);
    const isCoq = name === "coq" || name === "rocq";
    const end = endOf(lines, index + 1, (each) => closes(each) || (isCoq && "code" in each));
    if (!name) {
      for (const each of lines.slice(index, end + 1)) {
        const code = each.code && shownCode(each.code, this.reading.context.report);
        for (const own of code === undefined ? [each] : linesOf(code, each.at))
          this.lines.push(own);
      }
      return end + 1;
    }
    if (end === lines.length && !isCoq) {
      const message = `The directive "${name}" is never closed.`;
      const hint = `End it with a line "${fence}".`;
      this.reading.context.report({ rule: "syntax", message, at: line.at, hint });
    }
    const first = after(info, name.length + 2);
    const own = { ...after(info, 1), text: name };
    const rest = withOptions(lines.slice(index + 1, end));
    const opening = openingOf(name) === "text" && !first.text ? "text" : "argument";
    this.#directive(directiveOf(own, first, rest, opening), line);
    const code = lines[end]?.code;
    if (!code) return end + 1;
    // The fence that this code stands in may close in the next comment, or not at all.
    this.#html(coqListing({ ...code, flags: first }, this.reading), line);
    const next = endOf(lines, end + 1, ({ text }) => text !== "");
    return lines[next] && closes(lines[next]) ? next + 1 : end + 1;
  }

  #directive(directive: Directive, line: Line): void {
    const { name, argument, body } = directive;
    const { reading } = this;
    const { vocabulary } = reading.context;
    const isField = this.#inObject > 0 && name !== "note" && vocabulary.fieldNamed(name, "test");
    if (vocabulary.kindNamed(name) || isField) return this.#block(directive, line);
    const id = optionOf(directive, "name") ?? optionOf(directive, "label");
    if (name === "figure") {
      const label = reading.label("Figure");
      const opening = openTag("figure", { id, "data-label": label }) + imageHtml(directive);
      const caption = [{ ...(body[0] ?? line), text: body[0] ? `${label} —` : label }, ...body];
      return this.#around(`${opening}<figcaption>`, caption, "</figcaption></figure>", line);
    }
    if (id) this.#html(element("span", { id }, ""), line);
    const [leaf, box] = [leafOf(directive), BOXES.get(name)];
    const caption = optionOf(directive, "caption");
    if (leaf && caption)
      this.#html(element("p", { class: "block-title" }, escapeHtml(caption)), line);
    if (leaf)
      this.#html(
        leaf(name === "math" ? { ...directive, body: [...argument, ...body] } : directive, reading),
        line,
      );
    else if (name === "include") reading.include(directive, (lines) => this.#inner(lines, line));
    else if (box) {
      const title = headingOf(name) ?? (box.isPlain ? "" : wordsIn(argument));
      const first = box.isNamed
        ? argument.map((it) => ({ ...it, indent: body[0]?.indent ?? 0 }))
        : [];
      this.#around(
        boxOpening(box.className, escapeHtml(title) + exerciseMarks(directive)),
        [...first, ...body],
        "</div>",
        line,
      );
    } else if (!this.roles.define(directive))
      this.#around(unknownOpening(directive, reading), body, "</div>", line);
  }

  /** An object, or a field of one, as a `:::` block with its options in YAML. */
  #block({ name, argument, options, body }: Directive, line: Line): void {
    this.lines.push({ ...line, text: `::: ${name} ${wordsIn(argument)}` });
    for (const { name: key, at, body: value } of options) {
      const words = wordsIn(value);
      const isPlain = /^\[[^()]*\]$/.test(words) || !/^[^\w/]|: | #|:$/.test(words);
      const text = `${key.toLowerCase().replaceAll(" ", "-")}: ${isPlain ? words : JSON.stringify(words)}`;
      this.lines.push({ indent: line.indent + 1, text, at });
    }
    this.lines.push(blankAt(line.at));
    this.#inObject++;
    this.#inner(body, line);
    this.#inObject--;
    this.lines.push({ ...line, text: ":::" });
  }

  #around(opening: string, body: Line[], closing: string, line: Line): void {
    this.#html(opening, line);
    this.#inner(body, line);
    this.#html(closing, line);
  }

  #inner(body: Line[], { indent, at }: Line): void {
    // Each level copies its lines.
    this.reading.spend("characters", 4 * body.length, at);
    const margin = marginOf(body.filter(({ code }) => !code));
    this.add(body.map((line) => ({ ...line, indent: indent + Math.max(0, line.indent - margin) })));
    this.lines.push(blankAt(at));
  }

  #html(html: string, { indent, at }: Line): void {
    const text = `<!--literate ${this.#made.size}-->`;
    this.#made.set(text, `${html}\n`);
    this.lines.push({ indent, text, at });
  }
}

/** Options may also stand between two lines "---", without their first colon. */
function withOptions(lines: Line[]): Line[] {
  const end =
    lines[0]?.text === "---" ? endOf(lines, 1, ({ text }) => text === "---") : lines.length;
  if (end === lines.length) return lines;
  const options = lines.slice(1, end).map((line) => {
    const at = { ...line.at, column: Math.max(1, line.at.column - 1) };
    const text = `:${line.text.replace(/: (["'])(.*)\1$/, ": $2")}`;
    return line.text && line.indent === lines[0]!.indent ? { ...line, text, at } : line;
  });
  return [...options, blankAt(lines[end]!.at), ...lines.slice(end + 1)];
}
