import path from "node:path";
import { pathToFileURL } from "node:url";
import { parentPort, workerData } from "node:worker_threads";
import { DIAGRAM_LIMITS, type Drawing, type Fault } from "./drawing.js";
import { limitOuterMemory } from "./memory.js";
import { pageGlobals, type Element, type Script } from "./page.js";

// The engine is made for browsers, so it knows nothing of files. Here it gets no network either.

/** What the engine asks for when a diagram needs it. The package holds no other. */
const BUNDLES = ["themes.js", "emoji.js", "openiconic.js"];
const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const TOO_LARGE = { cause: "it is larger than the limit", isLimit: true };

type Render = (lines: string[], onDone: () => void, onError: (message: string) => void) => void;

const load = (name: string): Promise<{ renderToString: Render }> =>
  import(pathToFileURL(path.join(workerData as string, name)).href);

let picture: Element;
let layout: Promise<unknown> | undefined;

/** Graphviz loads with the first diagram that needs it. The engine would start it anew for each. */
const Viz = { instance: () => (layout ??= startLayout()) };

async function startLayout(): Promise<unknown> {
  await load("viz-global.js");
  const loaded = Reflect.get(globalThis, "Viz") as typeof Viz;
  Object.assign(globalThis, { Viz });
  return loaded.instance();
}

function loadScript({ src, onload, onerror }: Script): void {
  if (BUNDLES.includes(src)) load(src).then(onload, onerror);
  else onerror();
}

/** PlantUML tells of a mistake by drawing a picture of it. */
function faultIn(words: string[]): Fault | undefined {
  const [first = ""] = words;
  const line = words.map((each) => /^\[From .*\(line (\d+)\) ?\]$/.exec(each)?.[1]).find(Boolean);
  if (line) return { cause: `PlantUML says "${words.at(-1)}"`, line: Number(line) - 1 };
  if (first.startsWith("Diagram not supported by"))
    return { cause: "this release of PlantUML does not know its type" };
  if (first.startsWith("Your data does not sound like"))
    return { cause: `PlantUML says "${first}"` };
  if (!first.startsWith("An error has occur")) return undefined;
  layout = undefined;
  return { cause: "PlantUML failed on it" };
}

function finished(): Drawing {
  const words = picture.texts.map(({ textContent }) => textContent.trim()).filter(Boolean);
  const fault = faultIn(words);
  if (fault) return fault;
  const svg = picture.toString().replace(NOT_XML, "");
  if (svg.length > DIAGRAM_LIMITS.svg) return TOO_LARGE;
  // The letter in the badge of a class is no word, and is the only text without this attribute.
  const names = picture.texts
    .filter(({ attributes }) => attributes["xml:space"])
    .map(({ textContent }) => textContent.replace(NOT_XML, "").trim());
  return { svg, words: [...new Set(names)].filter(Boolean) };
}

function failed(message: string): Fault {
  const cause = `PlantUML says "${message.replace(/^(?:java[\w.]+:? ?)+(?=\S)/, "").trim()}"`;
  return { cause, isLimit: /too large/i.test(message) };
}

for (const name of ["fetch", "WebSocket", "EventSource"]) Reflect.deleteProperty(globalThis, name);
for (const name of ["log", "info", "warn", "error", "debug"] as const) console[name] = () => {};
// This ends the thread, not the process.
limitOuterMemory(() => process.exit());
Object.assign(
  globalThis,
  { Viz },
  pageGlobals((svg) => (picture = svg), loadScript),
);

const port = parentPort!;
const { renderToString } = await load("plantuml.js");
port.on("message", (source: string) =>
  renderToString(
    source.split("\n"),
    () => port.postMessage(finished()),
    (message) => port.postMessage(failed(message)),
  ),
);
port.postMessage(undefined);
