import type { Clause } from "../../model/document.js";
import { plainText } from "../../model/text.js";

const either = (...patterns: string[]): string => patterns.join("|");

// Definitions describe, and the other clauses speak of the document and not of its subject.
const TITLES = new RegExp(
  `^(?:[\\d.]+ )?(?:${either(
    "fore?word|preface|avant-propos|préface|(?:\\p{L}+ )?vorwort|prólogo",
    "(?:normative |informative )?references|références normatives|normative verweisungen|referencias normativas",
    "bibliograph(?:y|ie)|literaturhinweise|bibliografía|acknowledge?ments?",
    "(?:terms|termes|términos)(?:,| and| et| y) (?:d[eé]finitions|definiciones).*|definitions|begriffe",
    "(?:copyright|patent|licen[cs]e|legal)(?: notices?| statement| agreement)?|intellectual property(?: rights)?",
    "status of this (?:memo|document)|(?:revision|document) history",
    "(?:verbal forms|modal verbs|formes verbales).*|(?:requirements?|normative) (?:language|notation|verbs)",
  )})$`,
  "iu",
);

export function isBoilerplateClause({ role, title }: Clause): boolean {
  return role === "preface" || role === "bibliography" || TITLES.test(plainText(title));
}

const VERB = String.raw`(?:shall|should|may|must|doit|il convient|peut|muss|sollte|darf|debe|debería|puede)`;
const SENTENCES = new RegExp(
  either(
    "patent rights|droits de (?:brevet|propriété)|patentrechte|derechos de patente",
    "all rights reserved|droits (?:de reproduction )?réservés|alle rechte vorbehalten|derechos reservados",
    "^(?:copyright )?©|no part of this (?:publication|document|standard) may be",
    "referred to in the text in such a way|indispensable for (?:its|the) application",
    "through reference in this text|cités dans le texte de sorte",
    String.raw`are to be interpreted as described|\bkey ?words\b.{0,300}\b(?:RFC ?2119|BCP ?14)|verbal forms|formes verbales`,
    String.raw`\b${VERB}(?: not)?\W{0,3} (?:indicates|denotes|is used to (?:indicate|express|denote)|indique|indica)(?: an?| une?| una)? (?:\p{L}+ )?(?:requirement|recommendation|permission|exigence|recommandation|autorisation|requisito|recomendación|permiso)`,
    String.raw`\bthe (?:word|verb|term)s? \W?${VERB}\b`,
  ),
  "iu",
);

/** Legal notices, the formula before the references, and what explains the verbs. */
export function isBoilerplate(words: string): boolean {
  return SENTENCES.test(words);
}

const ASIDE =
  /^(?:(?:NOTES?|NOTA|EXAMPLES?|EXEMPLES?|EJEMPLOS?|ANMERKUNG|BEISPIELE?)(?!\p{L})|(?:Note|Nota|Example|Exemple|Ejemplo|Anmerkung|Beispiel)s?(?: \d+)?(?: to entry)? ?[:.—–-])/u;

/** A note or an example that only its first word marks. */
export function isTypedAside(words: string): boolean {
  return ASIDE.test(words);
}
