// What plugins/sources/asciidoc/asciidoctor.ts relies on, tried on the package without our patches.
import { createRequire } from "node:module";
import { afterEach, describe, expect, it, vi } from "vitest";

const require = createRequire(import.meta.url);
const { Block, Document, load, LoggerManager, MemoryLogger, Reader } = require("@asciidoctor/core");

const SAMPLE = `= Title
:depth: 4

[[tides]]
== Tides {counter:n}

.Readings
[cols="1,1a"]
|===
|one |two
|odd
|===

====
Inside.
====

term:: meaning
`;
const linesOf = (text) => text.split("\n");
const parse = async (text = SAMPLE, Sort = Document) => {
  const document = new Sort(linesOf(text), { safe: "secure", sourcemap: true, converter });
  await document.parse();
  return document;
};
const converter = { basebackend: "html", convert: (node) => node.text };
const tableParser = async () => (await load("|===\n|===")).blocks[0].constructor.ParserContext;

const usualLogger = LoggerManager.logger;
const listen = () => (LoggerManager.logger = new MemoryLogger());
afterEach(() => {
  vi.restoreAllMocks();
  LoggerManager.logger = usualLogger;
});

describe("the members of Asciidoctor that we override", () => {
  const owners = {
    Document: () => Document.prototype,
    Reader: () => Reader.prototype,
    "Table.ParserContext": async () => (await tableParser()).prototype,
  };
  it.each([
    ["Document", "_resolveAllTexts"],
    ["Document", "_restoreAttributeSnapshot"],
    ["Document", "_fillDatetimeAttributes"],
    ["Document", "_setAttributeInternal"],
    ["Document", "restoreAttributes"],
    ["Document", "counter"],
    ["Document", "parseAttributes"],
    ["Reader", "readLinesUntil"],
    ["Reader", "peekLine"],
    ["Reader", "peekLines"],
    ["Reader", "hasMoreLines"],
    ["Table.ParserContext", "closeCell"],
    ["Table.ParserContext", "_closeRow"],
    ["Table.ParserContext", "closeTable"],
  ])("parsing calls %s#%s", async (owner, member) => {
    listen();
    const spy = vi.spyOn(await owners[owner](), member);
    await parse();
    expect(spy).toHaveBeenCalled();
  });

  it.each([
    "extractPassthroughs",
    "subQuotes",
    "subReplacements",
    "subMacros",
    "restorePassthroughs",
  ])("Block#applySubs calls Block#%s", async (member) => {
    const block = new Block(await parse("Text."), "paragraph");
    const spy = vi.spyOn(block, member);
    await block.applySubs("*a* +b+ (C) link:c[d]");
    expect(spy).toHaveBeenCalled();
  });

  it("a cell of blocks is made by the create() of its document's class", async () => {
    listen();
    class Own extends Document {}
    Own.create = vi.fn((...parameters) => Document.create(...parameters));
    const document = await parse(SAMPLE, Own);
    expect((await Own.create.mock.results[0].value).parentDocument).toBe(document);
  });

  it("Reader#readLinesUntil is told the context of the block", async () => {
    const spy = vi.spyOn(Reader.prototype, "readLinesUntil");
    await parse("====\nInside.\n====");
    expect(spy.mock.calls.map(([options]) => options.context)).toContain("example");
  });

  it("Table.ParserContext#_closeRow(true) drops a row, and _currentRow holds the open one", async () => {
    listen();
    const { prototype } = await tableParser();
    const [closeRow, closeTable] = ["_closeRow", "closeTable"].map((name) =>
      vi.spyOn(prototype, name),
    );
    await parse("[cols=2]\n|===\n3+|wide\n|odd\n|===");
    expect(closeRow).toHaveBeenCalledWith(true);
    expect(closeTable.mock.contexts[0]._currentRow).toHaveLength(1);
  });
});

describe("the state of Asciidoctor that we read or set", () => {
  it.each(["_attributeOverrides", "_headerAttributes", "catalog", "options", "reader"])(
    "a Document has its own %s",
    async (member) => expect(Object.keys(await parse("Text."))).toContain(member),
  );

  it.each(["path", "lineno", "processLines", "includeDepth", "pushInclude"])(
    "Document#reader has %s",
    (member) => expect(new Document([], { converter }).reader[member]).toBeDefined(),
  );

  it("Document#parse reads from Document#reader, and that from Reader#_lines", async () => {
    const document = new Document(["Old."], { converter });
    document.reader = new Reader([]);
    document.reader._lines.push("New.");
    await document.parse();
    expect(document.blocks[0].lines).toEqual(["New."]);
  });

  it("a block keeps the symbols on what Document#parseAttributes gave, and knows its parent", async () => {
    const mark = Symbol("mark");
    class Own extends Document {
      async parseAttributes(...parameters) {
        return Object.assign(await super.parseAttributes(...parameters), { [mark]: true });
      }
    }
    const document = await parse("[.lead]\nText.", Own);
    expect(document.blocks[0].attributes[mark]).toBe(true);
    expect(document.blocks[0].parent).toBe(document);
  });

  it("Document#catalog.refs has the entries of a bibliography", async () => {
    const { catalog } = await parse("[bibliography]\n* [[[one,EXB 1]]]");
    expect(catalog.refs.one).toMatchObject({ type: "bibref", text: "[EXB 1]" });
  });

  it("nodes have the members that tree.ts declares", async () => {
    listen();
    const root = await parse();
    const [table, example, list] = root.catalog.refs.tides.blocks;
    expect(root.header.rawTitle).toBe("Title");
    expect(root.subAttributes("{depth}")).toBe("4");
    expect(table).toMatchObject({ rawTitle: "Readings", sourceLocation: { lineno: 9 } });
    expect(table.rows.body[0][1].innerDocument.blocks[0].lines).toEqual(["two"]);
    expect(example.blocks[0]).toMatchObject({ contentModel: "simple", context: "paragraph" });
    expect(list.blocks[0]).toMatchObject([[{ text: "term" }], { text: "meaning" }]);
  });

  it.each([
    ["unterminated example block", "====\nOpen."],
    ["preprocessor", "endif::[]"],
    ["dropping cell", "[cols=2]\n|===\n|odd\n|==="],
    ["illegal table format", "[format=xls]\n|===\n|one\n|==="],
    ["unclosed quote", ',===\n"\n,==='],
  ])("the log says %j", async (words, text) => {
    const logger = listen();
    await parse(text);
    expect(logger.getMessages().map((message) => message.getText())).toContainEqual(
      expect.stringContaining(words),
    );
  });
});
