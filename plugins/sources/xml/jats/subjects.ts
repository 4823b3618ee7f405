import type { Metadata } from "../../../model/spec.js";
import { joined } from "../blocks.js";
import { childOf, childrenExcept, childrenOf, descendantsOf, type XmlElement } from "../tree.js";
import { wordsIn } from "../plain-text.js";

type Subject = NonNullable<Metadata["subjects"]>[number];

function vocabularyOf(source: XmlElement | undefined): string | undefined {
  if (!source || !/subj/.test(source.name)) return undefined;
  const { vocab, "subj-group-type": type } = source.attributes;
  return vocab ?? vocabularyOf(source.parent) ?? type;
}

function compound(source: XmlElement): Subject {
  const parts = childrenOf(source);
  const typed = (type: RegExp): XmlElement[] =>
    parts.filter((part) => type.test(part.attributes["content-type"] ?? ""));
  const [code] = typed(/code|^id$|number|notation/i);
  const [vocabulary] = typed(/vocab|scheme/i);
  const isTerm = (part: XmlElement): boolean => part !== code && part !== vocabulary;
  const named = typed(/term|text|value|label|name|desc|title/i).filter(isTerm);
  const terms = named.length > 0 ? named : parts.filter(isTerm);
  return {
    term: joined(terms.map(wordsIn), ": ") || wordsIn(code),
    code: wordsIn(code) || undefined,
    vocabulary: wordsIn(vocabulary) || vocabularyOf(source),
  };
}

export function subjectsIn(layer: XmlElement): Subject[] {
  return descendantsOf(layer, "subject", "compound-subject", "ics")
    .map((source): Subject => {
      if (source.name === "compound-subject") return compound(source);
      if (source.name === "subject") {
        return {
          term: wordsIn(source),
          code: /^[^/]+$/.exec(source.attributes["vocab-term-identifier"] ?? "")?.[0],
          vocabulary: vocabularyOf(source),
        };
      }
      const code = wordsIn({ ...source, children: childrenExcept(source, "ics-desc") });
      const wrap = source.parent?.name === "ics-wrap" ? source.parent : undefined;
      const term = wordsIn(childOf(source, "ics-desc") ?? childOf(wrap, "ics-desc"));
      return { term: term || code, code, vocabulary: "ICS" };
    })
    .filter(({ term }) => term);
}

export function keywordsIn(layer: XmlElement): string[] {
  return childrenOf(layer, "kwd-group")
    .flatMap((group) => descendantsOf(group, "kwd", "compound-kwd", "unstructured-kwd-group"))
    .flatMap((source) => {
      if (source.name === "kwd") return wordsIn(source);
      if (source.name === "compound-kwd") return joined(childrenOf(source).map(wordsIn), " ");
      return wordsIn(source).split(/\s?[,;]\s?/);
    });
}
