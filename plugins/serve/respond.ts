import type { IncomingMessage, ServerResponse } from "node:http";
import mime from "mime";
import { escapeHtml } from "../model/html.js";
import { decodePath, isAbsolute } from "../model/identifiers.js";
import { fileOf } from "../model/paths.js";
import type { LiveSite, ServedSite } from "./live-site.js";
import { RELOAD_CLIENT, RELOAD_EVENTS, RELOAD_SCRIPT, type Reloader } from "./reload.js";

interface Answer {
  status: number;
  /** Its ending gives the media type. */
  file?: string;
  body?: string | Uint8Array;
  location?: string;
}

// Another name means that some web site has pointed its own at this machine, to read the draft.
const LOOPBACK_HOST = /^(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?$/i;

export async function respond(
  request: IncomingMessage,
  response: ServerResponse,
  site: LiveSite,
  reloader: Reloader,
): Promise<void> {
  const url = request.url ?? "/";
  let answer: Answer;
  if (!LOOPBACK_HOST.test(request.headers.host ?? "") || isAbsolute(url)) {
    answer = { status: 403, file: ".txt", body: "This preview answers on localhost only.\n" };
  } else if (url === RELOAD_EVENTS) {
    return reloader.subscribe(response);
  } else if (url === RELOAD_SCRIPT) {
    answer = { status: 200, file: url, body: RELOAD_CLIENT };
  } else {
    const state = await site.current;
    answer = state instanceof Error ? failure(state) : await find(state, url).catch(failure);
  }

  const type = mime.getType(answer.file ?? "") ?? "application/octet-stream";
  response.writeHead(answer.status, {
    "Content-Type": type.startsWith("text/") ? `${type}; charset=utf-8` : type,
    "Cache-Control": "no-store",
    ...(answer.location && { Location: answer.location }),
  });
  const { body } = answer;
  response.end(type === "text/html" && typeof body === "string" ? reloader.inject(body) : body);
}

async function find(served: ServedSite, url: string): Promise<Answer> {
  const [, pathname = "/", query = ""] = /^([^?]*)(.*)$/s.exec(url)!;
  const { pathPrefix } = served.plan.site;
  const depth = pathPrefix.split("/").length;
  const segments = pathname.split("/");
  if (decodePath(segments.slice(0, depth).join("/")) !== decodePath(pathPrefix)) {
    return { status: 302, location: `${encodeURI(decodePath(pathPrefix))}/` };
  }
  const path = ["", ...segments.slice(depth)].join("/");
  // Canonical URIs have no trailing slash.
  if (!path.endsWith("/") && served.has(`${path}/`)) {
    return { status: 302, location: `${pathname}/${query}` };
  }
  const found = await served.find(path);
  const file = found ?? (await served.find("/404.html"));
  if (!file) return { status: 404, file: ".txt", body: "Not found.\n" };
  return { status: found ? 200 : 404, file: fileOf(file.path), body: await file.content() };
}

function failure(error: Error): Answer {
  const body = `<!doctype html><html lang="en"><meta charset="utf-8"><title>The site cannot be built</title>
<body><main><h1>The site cannot be built</h1><pre>${escapeHtml(error.message)}</pre>
<p>This page reloads when the sources change.</p></main></body></html>`;
  return { status: 500, file: ".html", body };
}
