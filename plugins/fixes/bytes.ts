import { bisect } from "../model/lists.js";
import { charactersOf, type Decoded } from "../sources/decode.js";

/** Puts `text` in the place of a range of a decoded text. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** Makes edits, which are in order and apart, in the bytes of a file. No other byte changes. */
export function editBytes(bytes: Buffer, decoded: Decoded, edits: readonly Edit[]): Buffer {
  const { encoding } = decoded;
  const raw = charactersOf(bytes, encoding);
  const pieces: Buffer[] = [];
  let done = 0;
  for (const edit of edits) {
    const { start, end, text } = narrowed(edit, decoded.text);
    const [from, to] = [rawOffset(raw, start), rawOffset(raw, end)];
    pieces.push(
      bytes.subarray(done, byteOffset(bytes, encoding, from)),
      encode(text.replaceAll("\n", lineEndNear(raw, from)), encoding),
    );
    done = byteOffset(bytes, encoding, to);
  }
  return Buffer.concat([...pieces, bytes.subarray(done)]);
}

/** Without what stays the same at either end. */
function narrowed({ start, end, text }: Edit, whole: string): Edit {
  const [old, fresh] = [[...whole.slice(start, end)], [...text]];
  while (old.length > 0 && old.at(-1) === fresh.at(-1)) {
    end -= old.pop()!.length;
    fresh.pop();
  }
  let same = 0;
  for (; same < old.length && old[same] === fresh[same]; same++) start += old[same]!.length;
  return { start, end, text: fresh.slice(same).join("") };
}

/** Counts in what decoding drops: the byte-order mark, NUL, and CR before LF. */
function rawOffset(raw: string, offset: number): number {
  for (const { 0: found, index } of raw.matchAll(/^\ufeff+|\0+|\r+\n/g)) {
    const isLineEnd = found.endsWith("\n");
    if (index > offset || (index === offset && isLineEnd)) break;
    offset += found.length - Number(isLineEnd);
  }
  return offset;
}

/** The fewest bytes that give so many characters. */
function byteOffset(bytes: Buffer, encoding: string, characters: number): number {
  const isEnough = (more: number): boolean =>
    charactersOf(bytes.subarray(0, characters + more), encoding, true).length >= characters;
  return characters + bisect(Math.min(bytes.length, characters * 4) - characters, isEnough);
}

/** That of the line before, since a file may mix them. */
function lineEndNear(raw: string, offset: number): string {
  const before = Math.max(raw.lastIndexOf("\n", offset - 1), raw.lastIndexOf("\r", offset - 1));
  return /\r\n|\r|\n/.exec(raw.slice(Math.max(0, before - 1)))?.[0] ?? "\n";
}

/** A character that the code page lacks is left out, which the caller sees when it reads back. */
function encode(text: string, encoding: string): Buffer {
  if (encoding === "utf-16le") return Buffer.from(text, "utf16le");
  if (encoding === "utf-16be") return Buffer.from(text, "utf16le").swap16();
  if (encoding === "utf-8" || !/[\x80-\uffff]/.test(text)) return Buffer.from(text);
  const codes = codesOf(encoding);
  return Buffer.from([...text].flatMap((character) => codes.get(character) ?? []));
}

/** Node writes Unicode only, so the codes of one and two bytes are found by reading them all. */
function codesOf(encoding: string): Map<string, number[]> {
  const codes = new Map<string, number[]>();
  const learn = (...code: number[]): string => {
    const character = charactersOf(Buffer.from(code), encoding, true);
    if (!codes.has(character)) codes.set(character, code);
    return character;
  };
  for (let first = 0; first < 256; first++) {
    if (learn(first) === "") for (let second = 0x40; second < 256; second++) learn(first, second);
  }
  return codes;
}
