import { allParts } from "../../../plugins/model/object.js";
import { plainText } from "../../../plugins/model/text.js";

/** Each object on a line, with only what it has. A derived identifier is left out. */
export function described({ objects }) {
  return objects.map((object) => {
    const { kind, number, identifier, derivedFrom, name, subject, parts, steps } = object;
    const said = (label, words) => words && `${label}=${words}`;
    const relations = ["targets", "members", "dependencies", "belongsTo"];
    return [
      [kind, number, !derivedFrom && identifier].filter(Boolean).join(" "),
      said("name", name),
      said("subject", subject),
      plainText(object.text),
      ...allParts(parts).map((part) => said(part.label, plainText(part.text))),
      said("purpose", plainText(object.purpose)),
      said("method", plainText(object.method)),
      said("steps", steps.map((step) => plainText(step.text)).join(" ")),
      ...relations.map((each) => said(each, object[each].map(({ target }) => target).join(" "))),
      ...object.unknownFields.map((field) => said(field.name, plainText(field.value))),
    ]
      .filter(Boolean)
      .join(" | ");
  });
}
