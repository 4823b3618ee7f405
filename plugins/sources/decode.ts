import { isUtf8 } from "node:buffer";
import { attempt } from "../model/attempt.js";

/** What the bytes leave in doubt. `offset` is the first doubtful character. */
export interface Doubt {
  rule: "syntax" | "encoding";
  message: string;
  hint: string;
  offset: number;
}

export interface Decoded {
  /** With "\n" line ends, and no byte-order mark or NUL. */
  text: string;
  /** What it was read as. */
  encoding: string;
  doubt?: Doubt;
}

// Node 20 decodes "windows-1252" as Latin-1, which differs in this range.
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

const ADVICE =
  'Save the file as UTF-8, or name its code page, such as windows-1250, with --encoding or "encoding" in _meta.yaml.';
const QUOTED_WORDS = 4;
const UTF_8 = new TextDecoder();

/** The standard name of an encoding that can be read: "windows-1250" for "cp1250". */
export function encodingNamed(name: string | undefined): string | undefined {
  return name && attempt(() => new TextDecoder(name).encoding);
}

/**
 * Turns a file into text, however an editor saved it. `declared` is an encoding that the file or its
 * include names, and `stated` is that of a standard's files that are not Unicode.
 */
export function decode(bytes: Buffer, declared?: string, stated?: string): Decoded {
  const wide = utf16Order(bytes);
  if (wide) return { text: tidy(new TextDecoder(wide).decode(bytes)), encoding: wide };
  const [own, general] = [declared, stated].map((name) => {
    const encoding = encodingNamed(name);
    return encoding?.startsWith("utf-") || /ascii/i.test(name ?? "") ? undefined : encoding;
  });
  // Many a file that declares Latin-1 has since been saved as UTF-8.
  if (own && own !== "windows-1252") return decodeAs(own, bytes);
  const asUtf8 = tidy(UTF_8.decode(bytes));
  if (isUtf8(bytes)) return { text: asUtf8, encoding: "utf-8" };

  const encoding = own ?? general;
  const broken = asUtf8.split("\ufffd").length - 1;
  const sound = asUtf8.replace(/[\0-\x7f\ufffd]+/g, "").length;
  // Some pairs of bytes in any code page are UTF-8 by chance.
  if (sound > 0 && (general ? sound >= broken * 4 : sound * 4 >= broken)) {
    const message = "The file is UTF-8, but this character is in another encoding.";
    const offset = asUtf8.indexOf("\ufffd");
    const doubt: Doubt = { rule: "syntax", message, hint: ADVICE, offset };
    return { text: asUtf8, encoding: "utf-8", doubt };
  }
  return encoding ? decodeAs(encoding, bytes) : guess(bytes);
}

/** Every character as it stands. With `stream`, one that the bytes break off in is left out. */
export function charactersOf(bytes: Buffer, encoding: string, stream = false): string {
  return encoding === "windows-1252"
    ? bytes.toString("latin1").replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 0x80]!)
    : new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes, { stream });
}

function decodeAs(encoding: string, bytes: Buffer): Decoded {
  const text = tidy(charactersOf(bytes, encoding));
  const offset = text.search(/[\x80-\x9f\ufffd]/);
  if (offset < 0) return { text, encoding };
  const message = `The file is read as ${encoding}, which has no such character.`;
  return { text, encoding, doubt: { rule: "encoding", message, hint: ADVICE, offset } };
}

function guess(bytes: Buffer): Decoded {
  const { text, encoding } = decodeAs("windows-1252", bytes);
  // Western languages have no long runs of accented letters; other code pages read this way do.
  const nonsense = text.search(/[\xc0-\xff]{4}|[\x80-\x9f]/);
  if (nonsense >= 0) {
    const message = "The file is not UTF-8, and read as Windows-1252 this text makes no sense.";
    return { text, encoding, doubt: { rule: "syntax", message, hint: ADVICE, offset: nonsense } };
  }
  // One word may well read the same in the right code page.
  const words = new Map<string, number>();
  for (const { 0: word, index } of text.matchAll(/[A-Za-z\x80-\uffff]{1,40}/g)) {
    if (/[\x80-\uffff]/.test(word) && !words.has(word)) words.set(word, index);
    if (words.size === QUOTED_WORDS) break;
  }
  const quoted = [...words.keys()].map((word) => `"${word}"`).join(", ");
  const message = `The file is not UTF-8. Windows-1252 is a guess, and gives ${quoted}.`;
  const [offset = 0] = words.values();
  return { text, encoding, doubt: { rule: "encoding", message, hint: ADVICE, offset } };
}

/** The encoding that an XML declaration names. */
export function declaredEncoding(bytes: Buffer): string | undefined {
  return /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString("latin1", 0, 200))?.[1];
}

function utf16Order(bytes: Buffer): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark, Latin text in UTF-16 has a zero in every other byte.
  const pairs = Math.min(bytes.length >> 1, 200);
  let [little, big] = [0, 0];
  for (let index = 0; index < pairs * 2; index += 2) {
    if (bytes[index] !== 0 && bytes[index + 1] === 0) little++;
    if (bytes[index] === 0 && bytes[index + 1] !== 0) big++;
  }
  if (little > pairs / 2) return "utf-16le";
  return big > pairs / 2 ? "utf-16be" : undefined;
}

function tidy(text: string): string {
  return text
    .replaceAll("\0", "")
    .replace(/^\ufeff+/, "")
    .replace(/\r+\n|\r/g, "\n");
}
