const ENGLISH = {
  figure: "Figure",
  table: "Table",
  listing: "Listing",
  example: "Example",
  formula: "Formula",
  note: "Note",
  noteToEntry: "to entry",
  key: "Key",
  list: "List",
  tip: "Tip",
  important: "Important",
  warning: "Warning",
  caution: "Caution",
  and: "and",
  or: "or",
  to: "to",
  clause: "Clause",
  annex: "Annex",
  part: "Part",
  chapter: "Chapter",
  paragraph: "Paragraph",
  whole: "Whole of text",
};

export type Labels = typeof ENGLISH;

const FRENCH: Labels = {
  ...ENGLISH,
  table: "Tableau",
  listing: "Code",
  example: "Exemple",
  formula: "Formule",
  noteToEntry: "à l’article",
  key: "Légende",
  list: "Liste",
  tip: "Conseil",
  warning: "Avertissement",
  caution: "Attention",
  and: "et",
  or: "ou",
  to: "à",
  clause: "Article",
  annex: "Annexe",
  part: "Partie",
  chapter: "Chapitre",
  paragraph: "Alinéa",
  whole: "Ensemble du texte",
};

/** The words that the markup implies and that become part of the document's text. */
export function wordsIn(language = "en"): Labels {
  return /^fr\b/i.test(language) ? FRENCH : ENGLISH;
}
