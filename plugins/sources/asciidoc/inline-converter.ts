import path from "node:path";
import {
  element,
  escapeHtml,
  unescapeHtml,
  openTag,
  wordsOf,
  type Attributes,
} from "../../model/html.js";
import type { InlineNode } from "./tree.js";

/** The inline markup that leaves a trace in the document beside its HTML. */
export interface InlineEffects {
  anchor(id: string): string | undefined;
  /** What links call an anchor to which the author gave no words. */
  label(id: string): string | undefined;
  footnote(name: string | undefined, html: string): Promise<string>;
  formula(notation: string, source: string): string;
}

const TAGS: Record<string, string> = {
  emphasis: "em",
  strong: "strong",
  monospaced: "code",
  superscript: "sup",
  subscript: "sub",
  mark: "mark",
};
const QUOTES: Record<string, string> = { double: "“”", single: "‘’" };
const ROLE_TAGS = new Map<string, [tag: string, className?: string]>([
  ["underline", ["u"]],
  ["strike", ["s"]],
  ["line-through", ["s"]],
  ["small", ["small"]],
  ["smallcap", ["span", "small-caps"]],
  ["keyword", ["code"]],
]);

/** `target` is relative to `:imagesdir:`, and that to the root document. */
export function imagePath(target: string, { imagesdir }: Attributes): string {
  if (!imagesdir || /^(?:[a-z][a-z0-9+.-]+:|\/)/i.test(target)) return target;
  return imagesdir.includes("://") ? `${imagesdir}/${target}` : path.posix.join(imagesdir, target);
}

export function imageTag(target: string, attributes: Attributes): string {
  const pixels = (size = ""): string | undefined => /^(\d+)(?:px)?$/.exec(size)?.[1];
  const image = openTag("img", {
    src: imagePath(target, attributes),
    alt: unescapeHtml(attributes.alt ?? ""),
    width: pixels(attributes.width),
    height: pixels(attributes.height),
  });
  return attributes.link ? element("a", { href: unescapeHtml(attributes.link) }, image) : image;
}

/** Asciidoctor calls this for each piece of inline markup that it finds. Its texts are HTML. */
export class InlineConverter {
  readonly basebackend = "html";
  readonly filetype = "html";
  readonly outfilesuffix = ".html";
  /** Absent during parsing, when Asciidoctor converts titles for its own ends. */
  effects: InlineEffects | undefined;

  convert(node: InlineNode): string | Promise<string> {
    const text = node.text ?? "";
    switch (node.context) {
      case "quoted":
        return this.#quoted(node, text);
      case "anchor":
        return this.#anchor(node, text);
      case "image":
        if (node.type === "icon") return `[${escapeHtml(node.attributes.alt ?? "")}]`;
        return imageTag(unescapeHtml(node.target!), node.attributes);
      case "footnote":
        return this.effects?.footnote(node.id ?? node.target ?? undefined, text) ?? ` (${text})`;
      case "break":
        return `${text}<br>`;
      case "callout":
        return `<b>(${text})</b>`;
      case "kbd":
        return [node.attributes.keys]
          .flat()
          .map((key) => `<kbd>${key}</kbd>`)
          .join("+");
      case "menu": {
        const { menu, submenus, menuitem } = node.attributes;
        return `<b>${[menu, submenus, menuitem].flat().filter(Boolean).join(" › ")}</b>`;
      }
      case "button":
        return `<b>${text}</b>`;
      default:
        return text;
    }
  }

  #quoted({ type, id, attributes }: InlineNode, text: string): string {
    if (type === "asciimath" || type === "latexmath") {
      return this.effects?.formula(type, unescapeHtml(text)) ?? `<code>${text}</code>`;
    }
    const [tag, quotes] = [TAGS[type!], QUOTES[type!]];
    let html = tag ? `<${tag}>${text}</${tag}>` : quotes ? quotes[0] + text + quotes[1] : text;
    for (const role of attributes.role?.split(" ") ?? []) {
      const [name, className] = ROLE_TAGS.get(role) ?? [];
      if (name) html = element(name, { class: className }, html);
    }
    return id ? element("span", { id: this.effects?.anchor(id) }, html) : html;
  }

  #anchor({ type, id, target, attributes }: InlineNode, text: string): string {
    if (type === "ref" || type === "bibref") {
      const label = wordsOf(text) || this.effects?.label(id!);
      return element("span", { id: this.effects?.anchor(id!), "data-label": label }, "");
    }
    const href = type === "xref" ? `#${attributes.fragment}` : unescapeHtml(target!);
    // A URI template is no address.
    if (attributes.role?.includes("bare") && /[{}]/.test(href)) return text;
    return element("a", { href }, text);
  }
}
