import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { REPOSITORY } from "../support/project.js";

// What plugins/search/pagefind.ts uses below Pagefind's public API. After an upgrade, the
// expectation that fails names what moved.

const RESOLVER = path.join(REPOSITORY, "node_modules/pagefind/lib/resolveBinary.js");

test("Pagefind's service is found and spoken to as before", async () => {
  expect(existsSync(RESOLVER), "resolveBinary.js lies beside the main module").toBe(true);
  const { resolveBinaryPath } = await import(pathToFileURL(RESOLVER).href);
  expect(resolveBinaryPath, "resolveBinary.js exports resolveBinaryPath").toBeTypeOf("function");

  const child = spawn(resolveBinaryPath(["pagefind_extended", "pagefind"]), ["--service"]);
  onTestFinished(() => child.kill("SIGKILL"));
  let unread = "";
  child.stdout.on("data", (data) => (unread += data));
  const ask = async (payload) => {
    child.stdin.write(`${btoa(JSON.stringify({ message_id: 1, payload }))},`);
    const signal = AbortSignal.timeout(60_000);
    while (!unread.endsWith(",")) {
      await once(child.stdout, "data", { signal }).catch(() =>
        expect.fail("--service answers in base64, and ends each message with a comma"),
      );
    }
    const answer = JSON.parse(atob(unread.slice(0, -1))).payload;
    if (answer.type === "IndexedFile") {
      expect(atob(unread.slice(0, -1)), "the answer to a record can be told by its start").toMatch(
        /^\{"message_id":1,"payload":\{"type":"IndexedFile"/,
      );
    }
    unread = "";
    return answer;
  };

  expect(
    await ask({ type: "NewIndex", config: { max_fragments: 2 } }),
    "the first index has the id 0",
  ).toMatchObject({ index_id: 0 });
  for (let index = 0; index < 10; index++) {
    const record = { url: `/${index}/`, content: "tide", language: "en", meta: {}, filters: {} };
    const answer = await ask({ type: "AddRecord", index_id: 0, ...record });
    expect(answer.type, "AddRecord takes a record's keys beside its own").toBe("IndexedFile");
  }
  const { files } = await ask({ type: "GetFiles", index_id: 0 });
  const entry = files?.find((file) => file.path === "pagefind-entry.json");
  expect(entry, "GetFiles gives files with a path").toBeDefined();
  expect(atob(entry.content), "a file's content is in base64").toContain('"page_count":10');
  const fragments = files.filter((file) => file.path.startsWith("fragment"));
  expect(fragments.length, "max_fragments bounds the fragment files").toBeLessThanOrEqual(2);
  expect(await ask({ type: "Unknown" }), "a fault is an answer of type Error").toMatchObject({
    type: "Error",
    message: expect.any(String),
  });
});
