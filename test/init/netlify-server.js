// Serves the working directory's site through Netlify's emulator, on loopback. The emulator changes
// the globals of its process, so it gets one of its own.
import { once } from "node:events";
import { createServer } from "node:http";
import path from "node:path";
import { pathToFileURL } from "node:url";

const main = path.join(process.argv[2], "node_modules/@netlify/dev/dist/main.js");
const { NetlifyDev } = await import(pathToFileURL(main));

// What is left needs no network: static files, redirects and headers.
const UNUSED =
  "aiGateway blobs database edgeFunctions environmentVariables functions geolocation images";
const off = Object.fromEntries(UNUSED.split(" ").map((name) => [name, { enabled: false }]));

const server = createServer();
await once(server.listen(0, "127.0.0.1"), "listening");
const serverAddress = `http://127.0.0.1:${server.address().port}`;
const emulator = new NetlifyDev({ ...off, serverAddress, apiToken: "", skipGitignore: true });
await emulator.start();

server.on("request", async ({ url }, response) => {
  const answer =
    (await emulator.handle(new Request(serverAddress + url))) ?? new Response("", { status: 404 });
  response.writeHead(answer.status, Object.fromEntries(answer.headers));
  response.end(Buffer.from(await answer.arrayBuffer()));
});
process.send(serverAddress);
