import { once } from "node:events";
import { UsageError } from "../../model/finding.js";
import { EXIT, wantsColour, type Command } from "../command.js";
import { siteFlags } from "../flags/site.js";
import { tuneForRendering } from "../process-tuning.js";

export const serve: Command = {
  usage: "[SOURCE…]",
  summary: "shows the site on this machine, and reloads it as you edit",
  details: "Errors show in the browser. It listens on loopback only, and writes no site.",
  flags: {
    port: { value: "NUMBER", help: "the port (default: the first free one from 8080)" },
    ...siteFlags,
  },
  examples: ["content", "standard.adoc --port 4000"],
  async run(invocation) {
    const { stdout, stderr, cwd, flags, signal } = invocation;
    const port = flags.port === undefined ? undefined : Number(flags.port);
    if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port < 2 ** 16)) {
      throw new UsageError(`--port must be a number from 0 to 65535, not "${flags.port}".`);
    }
    const { startServer } = await import("../../serve/server.js");
    const { Log } = await import("../../serve/log.js");
    const colour = wantsColour(stderr, invocation);
    const log = new Log((text) => stderr.write(text), { cwd, colour });
    const server = await startServer(invocation.options, port, log);
    tuneForRendering();
    log.settled();
    log.url = server.url;
    stdout.write(`Serving at ${server.url}\n`);
    if (!signal?.aborted) await once(signal ?? new EventTarget(), "abort");
    await server.close();
    return EXIT.fine;
  },
};
