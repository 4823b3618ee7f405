import { crc32, deflateSync } from "node:zlib";
import { parseXml, XmlElement, XmlText } from "@rgrove/parse-xml";
import { escapeHtml, openTag } from "../../model/html.js";
import { SANS_SERIF, textWidth } from "./text-width.js";

/** As much of an element as PlantUML asks for. */
export class Element {
  readonly style = {};
  readonly ownerDocument = document;
  textContent = "";

  constructor(
    readonly tagName: string,
    readonly attributes: Record<string, string> = {},
    readonly children: (Element | string)[] = [],
  ) {}

  setAttribute(name: string, value: string): void {
    this.attributes[name] = String(value);
  }

  setAttributeNS(_: string, name: string, value: string): void {
    this.setAttribute(name.replace(/^xlink:/, ""), value);
  }

  appendChild(child: Element | string): void {
    this.children.push(child);
  }

  getBBox(): object {
    const size = Number(this.attributes["font-size"]);
    return { x: 0, y: -0.9 * size, width: this.#width(), height: 1.15 * size };
  }

  /** The `text` elements, in order. */
  get texts(): Element[] {
    if (this.tagName === "text") return [this];
    return this.children.flatMap((child) => (typeof child === "string" ? [] : child.texts));
  }

  toString(): string {
    const attributes = { ...this.attributes };
    if (this.tagName === "text") {
      if (/^sans-?serif$/i.test(attributes["font-family"]!)) attributes["font-family"] = SANS_SERIF;
      // A reader who lacks the font still sees the words within their box.
      if (this.textContent.trim().length > 1) {
        attributes.textLength = this.#width().toFixed(2);
        attributes.lengthAdjust = "spacingAndGlyphs";
      }
    }
    const content = [this.textContent, ...this.children].map((child) =>
      typeof child === "string" ? escapeHtml(child) : child,
    );
    return `${openTag(this.tagName, attributes)}${content.join("")}</${this.tagName}>`;
  }

  #width(): number {
    const { "font-weight": weight, "font-size": size, "font-family": family } = this.attributes;
    return textWidth(this.textContent, `${weight} ${size}px ${family}`);
  }
}

interface Pixels {
  width: number;
  height: number;
  data: Uint8Array;
}

/** PlantUML measures text on a canvas, and paints its sprites there. */
class Canvas {
  font = "";
  #pixels?: Pixels;

  getContext = (): this => this;
  measureText = (text: string): object => ({ width: textWidth(text, this.font) });
  putImageData = (pixels: Pixels): unknown => (this.#pixels = pixels);
  toDataURL = (): string => `data:image/png;base64,${pngOf(this.#pixels!).toString("base64")}`;

  createImageData(width: number, height: number): Pixels {
    return { width, height, data: new Uint8Array(4 * width * height) };
  }
}

function pngOf({ width, height, data }: Pixels): Buffer {
  const word = (value: number): Buffer => Buffer.from(value.toString(16).padStart(8, "0"), "hex");
  const chunk = (type: string, ...parts: Uint8Array[]): Buffer => {
    const body = Buffer.concat([Buffer.from(type), ...parts]);
    return Buffer.concat([word(body.length - 4), body, word(crc32(body))]);
  };
  const rows = Array.from({ length: height }, (_, row) => [
    Buffer.of(0),
    data.subarray(4 * width * row, 4 * width * (row + 1)),
  ]);
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", word(width), word(height), Buffer.of(8, 6, 0, 0, 0)),
    chunk("IDAT", deflateSync(Buffer.concat(rows.flat()))),
    chunk("IEND"),
  ]);
}

const document = {
  baseURI: "file:///",
  body: { appendChild() {}, removeChild() {} },
  getElementById: () => null,
  createElement: () => new Canvas(),
  createElementNS: (_: string, name: string): Element => new Element(name),
  // It would hold the whole source, with the comments that the author did not mean to publish.
  createProcessingInstruction: () => "",
  importNode: (node: Element): Element => node,
};

function elementOf({ name, attributes, children }: XmlElement): Element {
  const inner = children.map((child) => {
    if (child instanceof XmlElement) return elementOf(child);
    return child instanceof XmlText ? child.text : "";
  });
  return new Element(name, attributes, inner);
}

export interface Script {
  src: string;
  onload(): void;
  onerror(): void;
}

/** The globals of a browser that the engine needs. `onPicture` gets each finished `svg` element. */
export function pageGlobals(
  onPicture: (svg: Element) => void,
  onScript: (script: Script) => void,
): object {
  return {
    window: globalThis,
    document: { ...document, head: { appendChild: onScript } },
    XMLSerializer: class {
      serializeToString(svg: Element): string {
        onPicture(svg);
        return "";
      }
    },
    DOMParser: class {
      parseFromString = (xml: string): object => ({
        documentElement: elementOf(parseXml(xml).root!),
      });
    },
  };
}
