import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { configFileOf } from "../config/index.js";
import { SpecsiteError } from "../model/finding.js";
import type { Options } from "../options.js";
import { themePaths } from "../rendering/layout/folder.js";
import { pathPrefixOf } from "../plan.js";
import { LiveSite, type Listener } from "./live-site.js";
import { Reloader } from "./reload.js";
import { respond } from "./respond.js";
import { Watcher } from "./watcher.js";

const USUAL_PORT = 8080;
const OTHER_PORTS = 20;

export interface RunningServer {
  url: string;
  close(): Promise<void>;
}

/** Serves a site on loopback, and reloads its open pages when the sources or the options change. */
export async function startServer(
  configure: () => Promise<Options>,
  port: number | undefined,
  listener: Listener,
): Promise<RunningServer> {
  const options = await configure();
  const watcher = new Watcher(sourcesOf(options), listener.warn);
  const reconfigure = async (): Promise<Options> => {
    const current = await configure();
    for (const source of sourcesOf(current)) watcher.addSource(source);
    for (const file of themePaths(current)) watcher.add(file);
    return current;
  };
  const reloader = new Reloader();
  let server: Server | undefined;
  let started: LiveSite | undefined;
  const close = async (): Promise<void> => {
    server?.close().closeAllConnections();
    await Promise.all([watcher.close(), started?.close()]);
  };

  try {
    await watcher.start(themePaths(options).concat(configFileOf(options) ?? []));
    const site = await LiveSite.start(options, {
      ...listener,
      loaded(project) {
        for (const file of project.touched) watcher.add(file);
        listener.loaded(project);
      },
    });
    started = site;
    watcher.onChange = () => {
      site.refresh(reconfigure);
      // Pages reload at once, and their requests wait for the build.
      reloader.announce();
    };
    server = createServer((request, response) => {
      respond(request, response, site, reloader).catch(() => response.destroy());
    });
    await listen(server, port);
  } catch (error) {
    await close();
    throw error;
  }
  const address = server.address() as AddressInfo;
  return { url: `http://localhost:${address.port}${pathPrefixOf(options)}/`, close };
}

function sourcesOf({ sources, cwd }: Options): string[] {
  return sources.map((source) => path.resolve(cwd, source.path));
}

async function listen(server: Server, wanted: number | undefined): Promise<void> {
  const last = wanted ?? USUAL_PORT + OTHER_PORTS;
  for (let port = wanted ?? USUAL_PORT; ; port++) {
    try {
      await once(server.listen(port, "127.0.0.1"), "listening");
      return;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // Windows keeps ranges of ports for Hyper-V, often with 8080 in them.
      if (code !== "EADDRINUSE" && (code !== "EACCES" || port >= last)) throw error;
      if (port >= last)
        throw new SpecsiteError(`Port ${port} is in use. Name another with --port.`);
    }
  }
}
