import { EventEmitter } from "node:events";
import { Parser, type Quad, type Term } from "n3";
import { startOf, type Position, type Report } from "../../model/finding.js";
import { Graph, NO_BASE } from "./graph.js";
import { NAMESPACES } from "./vocabulary.js";

interface Token {
  type: string;
  value?: string;
  line: number;
  start?: number;
}

type ParseError = Error & { context?: { line?: number; token?: Token } };

const NAMING_TOKEN = /^(?:IRI|prefixed|blank|literal|\[|\()$/;

export function parseTurtle(text: string, file: string, report: Report): Graph | undefined {
  const graph = new Graph();
  const placeOf = ({ line, start = 0 }: Token): Position => ({ file, line, column: start + 1 });
  const idOf = (term: Term): string =>
    term.termType === "BlankNode" ? `_:${term.value}` : term.value;
  // A triple is complete at the punctuation after its object.
  let [subjectAt, valueAt] = [startOf(file), startOf(file)];
  let betweenStatements = true;
  let fault: ParseError | undefined;

  const onToken = (token: Token): void => {
    // Protégé writes this datatype on text that has no language, which the parser would refuse.
    if (token.type.startsWith("type") && /(?:^|#)langString$/.test(token.value ?? "")) {
      Object.assign(token, { type: "typeIRI", value: `${NAMESPACES.xsd}string` });
    }
    if (token.type === ".") betweenStatements = true;
    else if (NAMING_TOKEN.test(token.type)) {
      valueAt = placeOf(token);
      if (betweenStatements) subjectAt = valueAt;
      betweenStatements = false;
    }
  };
  // `PREFIX` ends with no full stop.
  const onPrefix = (): void => void (betweenStatements = true);
  const onQuad = (error: ParseError | null, quad: Quad | null): void => {
    fault ??= error ?? undefined;
    if (!quad) return;
    const { subject, predicate, object } = quad;
    const literal = object.termType === "Literal" ? object : undefined;
    graph.add(idOf(subject), subjectAt, predicate.value, {
      value: idOf(object),
      isLiteral: literal !== undefined,
      language: literal?.language || undefined,
      datatype: literal?.datatype.value,
      at: valueAt,
    });
  };

  // Given a string, the parser runs later, where what it throws on some faults cannot be caught.
  const stream = new EventEmitter();
  const parser = new Parser({ format: "Turtle", baseIRI: `${NO_BASE}/` });
  try {
    // The package's types do not have `onToken` yet.
    parser.parse(stream as never, { onQuad, onPrefix, onToken } as never);
    stream.emit("data", `${text}\n`);
    stream.emit("end");
  } catch (error) {
    fault ??= error as ParseError;
  }
  if (!fault) return graph;
  const { token, line = valueAt.line } = fault.context ?? {};
  const message = `This is not valid Turtle: ${fault.message.replace(/ on line \d+\.$/, "")}.`;
  report({ rule: "syntax", message, at: placeOf(token ?? { type: "", line }) });
  return undefined;
}
