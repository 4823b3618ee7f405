/** The font that diagrams are measured for. The first three have the same widths. */
export const SANS_SERIF = "Arial, Helvetica, 'Liberation Sans', sans-serif";

/** Of the characters from the space to "~", in thousandths of the font's size. */
const WIDTHS = `278 278 355 556 556 889 667 191 333 333 389 584 278 333 278 278 556 556 556 556 556
  556 556 556 556 556 278 278 584 584 584 556 1015 667 667 722 722 667 611 778 722 278 500 667 556
  833 722 778 667 778 722 667 611 722 667 944 667 667 611 278 278 278 469 556 333 556 556 500 556
  556 278 556 556 222 222 500 222 833 556 556 556 556 333 500 278 556 500 722 500 500 500 334 260
  334 584`
  .split(/\s+/)
  .map(Number);
const SQUARE =
  /[\u1100-\u11ff\u2190-\u21ff\u2e80-\ud7af\uf900-\ufaff\uff00-\uff60\u{1f000}-\u{3ffff}]/u;

/** In pixels. `font` is as in CSS: "bold 14px sans-serif". No font is opened, so all machines agree. */
export function textWidth(text: string, font: string): number {
  const isFixed = /mono|courier/i.test(font);
  let width = 0;
  for (const character of text.normalize("NFD").replace(/\p{M}/gu, "").normalize("NFC")) {
    const other = isFixed ? 600 : (WIDTHS[character.charCodeAt(0) - 32] ?? 600);
    width += SQUARE.test(character) ? 1000 : other;
  }
  const weight = !isFixed && /bold|\b[6-9]00 /.test(font) ? 1.08 : 1;
  return (width * weight * Number(/([\d.]+)px/.exec(font)?.[1] ?? 14)) / 1000;
}
