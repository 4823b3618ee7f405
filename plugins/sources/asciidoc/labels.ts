import { translated } from "../translated.js";

/** The words that the markup implies and that become part of the document's text. */
export const wordsIn = translated({
  figure: ["Figure", "Figure"],
  table: ["Table", "Tableau"],
  listing: ["Listing", "Code"],
  example: ["Example", "Exemple"],
  formula: ["Formula", "Formule"],
  note: ["Note", "Note"],
  noteToEntry: ["to entry", "à l’article"],
  key: ["Key", "Légende"],
  list: ["List", "Liste"],
  tip: ["Tip", "Conseil"],
  important: ["Important", "Important"],
  warning: ["Warning", "Avertissement"],
  caution: ["Caution", "Attention"],
  and: ["and", "et"],
  or: ["or", "ou"],
  to: ["to", "à"],
  clause: ["Clause", "Article"],
  annex: ["Annex", "Annexe"],
  part: ["Part", "Partie"],
  chapter: ["Chapter", "Chapitre"],
  paragraph: ["Paragraph", "Alinéa"],
  whole: ["Whole of text", "Ensemble du texte"],
});

export type Labels = ReturnType<typeof wordsIn>;
