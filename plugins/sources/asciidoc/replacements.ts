// Where Asciidoctor's typographic replacements must not reach. These patterns meet text that is
// halfway through its substitutions: escaped, but no HTML yet.

/** Code, addresses and the targets of links. */
const LITERAL = /<code>.*?<\/code>|\b(?:https?:\/\/|xref:|link:|image:)[^\s[<]+|&lt;&lt;[^\s,&]+/;

/** In any text, these are hardly ever the arrow or the sign that they would become. */
const MISREAD = [
  // "x <= 5", "x => 5", "x <-1", "a <-> b", "<!-- … -->"
  /&lt;=(?:&gt;)?|=&gt;(?= ?[-+]?\d)|&lt;-(?:-*&gt;|-|(?=\d))|--&gt;/,
  // A "(C)" that is neither in a copyright notice nor before a year is an item, or "conditional".
  /(?<!(?:[Cc]opyright|COPYRIGHT)\s{1,9})\(C\)(?!\s*(?:(?:19|20)\d\d|Copyright))/,
  // A trade mark follows a name; "f(R)" and "Red (R)" have none.
  /(?<![\p{L}\d>]{2})\((?:R|TM)\)/u,
];

/** In a provision, no arrow, sign or dash within a word is worth a changed value. */
const SIGNS = /&lt;-|[-=]&gt;|\((?:C|R|TM)\)|(?<=\w)--(?=\w)/;

/** Each replacement needs one of these. */
const REPLACEABLE = /[&']|--|\.\.\.|\([CRT]/;

// After a backslash, Asciidoctor keeps the text itself and takes the backslash away.
const keeping = (patterns: RegExp[]): RegExp =>
  new RegExp(
    `(${LITERAL.source}|(?<!\\\\|\\\\&lt;)(?:${patterns.map(({ source }) => source).join("|")}))`,
    "su",
  );
const [IN_PROSE, IN_PROVISIONS] = [keeping(MISREAD), keeping([...MISREAD, SIGNS])];

/** Runs `replace` on a text, without the pieces that must stay as they are typed. */
export function replaceSafely(
  text: string,
  isProvision: boolean,
  replace: (text: string) => string,
): string {
  if (!REPLACEABLE.test(text)) return text;
  const kept: string[] = [];
  const prose = text.split(isProvision ? IN_PROVISIONS : IN_PROSE).map((piece, index) => {
    if (index % 2 === 0) return piece;
    kept.push(piece.replace(/&amp;(#\d{2,6}|#x[\da-f]{2,5});/gi, "&$1;"));
    return "\uE002";
  });
  let next = 0;
  return replace(prose.join("")).replace(/\uE002/g, (own) => kept[next++] ?? own);
}
