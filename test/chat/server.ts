import { build } from "esbuild";
import { once } from "node:events";
import { createServer as createHttp, type IncomingMessage, type ServerResponse } from "node:http";
import { createServer as createHttps } from "node:https";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { WebSocketServer } from "ws";
import { ALL_SENDS, LIVE, pathOf, UPLOADS, type Route } from "./routes";

export interface Chat {
  port: number;
  /** The text of every message that arrived, in order. */
  received: string[];
  /** The text of every draft or long paste that was uploaded. */
  uploaded: string[];
  /** Every file that was uploaded. */
  files: { name: string; bytes: Buffer }[];
  /** Every picture that was asked for, and every tool that was allowed to run. */
  pictures: string[];
  tools: string[];
  /** The address of every page that was asked for. */
  pages: string[];
  /** What came with each of those, besides its address. */
  visits: { cookie?: string; from?: string; referrer?: string }[];
  /** The address of every socket that was opened. */
  sockets: string[];
  /** Replies to give in place of the echo, each as the chunks of its stream. */
  scripted: string[][];
  close(): Promise<void>;
}

const CHUNK_MS = 15;
/** What a real server takes to begin a page that it draws itself, and again to reach the conversation. */
const RENDER_MS = 400;

// As strict as any chat site: no inline styles but CodeMirror's, no inline scripts, and no strings as markup.
// An address can ask for another, with `policy=`.
const POLICY =
  "default-src 'self'; style-src 'self' 'nonce-editor'; connect-src 'self' https: wss:; img-src 'self' data: https:; require-trusted-types-for 'script'";

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><circle cx="20" cy="20" r="20"/></svg>';

/** A service worker that passes every request on. */
const WORKER = `addEventListener("activate", () => clients.claim());
addEventListener("fetch", (event) => event.respondWith(fetch(event.request)));`;

const PAGE = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Chaperone practice chat</title>
<link rel="icon" href="data:,">
<script src="/main.js"></script>
<link rel="stylesheet" href="/main.css">
</head>
<body><div id="root"></div></body>
</html>`;

/** A chat that needs no origin of its own, with a reply that the server drew. */
const barePage = (picture: string | null): string => `<!doctype html>
<textarea placeholder="Ask anything" style="width: 600px; height: 200px"></textarea>
<div data-message-role="assistant"><p>${picture ? `<img src="${encodeURI(picture)}">` : ""}</p></div>
<script>
document.querySelector("textarea").onkeydown = (event) => {
  if (event.key !== "Enter") return;
  event.preventDefault();
  fetch("/raw", { method: "POST", body: event.target.value });
  event.target.value = "";
};
</script>`;

async function bundle(): Promise<Map<string, Uint8Array>> {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL("page/main.tsx", import.meta.url))],
    outdir: "out",
    bundle: true,
    minify: true,
    write: false,
    jsx: "automatic",
    tsconfigRaw: {},
    define: { "process.env.NODE_ENV": '"production"' },
  });
  return new Map(outputFiles.map(({ path, contents }) => [path.endsWith(".css") ? "/main.css" : "/main.js", contents]));
}

let bundled: ReturnType<typeof bundle> | undefined;

/** Small chunks, so that values and placeholders are cut as a real stream cuts them. */
function echo(text: string): string[] {
  const size = Math.max(5, Math.ceil(text.length / 60));
  return `You said: ${text}`.match(new RegExp(`[^]{1,${size}}`, "gu")) ?? [];
}

const ROUTES = new Map(
  [...Object.values(ALL_SENDS), ...Object.values(UPLOADS), LIVE].map((route) => [pathOf(route), route]),
);

/** Serves the practice chat on loopback, over HTTPS if given a certificate. */
export async function startChat(tls?: { key: string; cert: string }): Promise<Chat> {
  const assets = await (bundled ??= bundle());
  const log = {
    files: [] as Chat["files"],
    pictures: [] as string[],
    tools: [] as string[],
    received: [] as string[],
    uploaded: [] as string[],
    pages: [] as string[],
    visits: [] as Chat["visits"],
    sockets: [] as string[],
    scripted: [] as string[][],
  };

  async function answer(route: Route, body: Buffer, type: string, say: (line: string) => void): Promise<void> {
    let text = await route.encoding.read(new Uint8Array(body), type);
    if (route === LIVE && text.startsWith("text ")) return void log.uploaded.push(text.slice("text ".length));
    if (route === LIVE) text = log.uploaded.at(-1) ?? "";
    if (Object.values(UPLOADS).includes(route)) return void log.uploaded.push(text);
    log.received.push(text);
    say(`${JSON.stringify({ received: text })}\n`);
    for (const chunk of log.scripted.shift() ?? echo(text)) {
      await sleep(CHUNK_MS);
      say(`${JSON.stringify({ chunk })}\n`);
    }
    say('{"done":true}\n');
  }

  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { pathname, search, searchParams } = new URL(request.url ?? "", "http://localhost");
    const route = ROUTES.get(pathname);
    const file = assets.get(pathname);
    if (route) {
      const body = route.by === "query" ? Buffer.from(search) : await buffer(request);
      response.setHeaders(new Headers({ "content-type": "application/x-ndjson", "access-control-allow-origin": "*" }));
      await answer(route, body, request.headers["content-type"] ?? "", (line) => response.write(line));
      response.end();
    } else if (pathname === "/files") {
      log.files.push({ name: searchParams.get("name") ?? "", bytes: await buffer(request) });
      response.end();
    } else if (pathname === "/tool") {
      log.tools.push(search.slice(1));
      response.end();
    } else if (pathname === "/pictures/moved.png") {
      response
        .writeHead(302, { location: "/pictures/3f786850e387550fdab836ed7e6dc881de23001b.png?signature=c2lnbmVk" })
        .end();
    } else if (pathname.startsWith("/pictures/") || pathname === "/s2/favicons") {
      log.pictures.push(pathname + search);
      const isSheet = pathname.startsWith("/pictures/sheet/");
      response.writeHead(200, { "content-type": isSheet ? "text/css" : "image/svg+xml" }).end(isSheet ? "" : PICTURE);
    } else if (request.headers.host?.startsWith("collector.")) {
      log.pages.push(pathname + search);
      response.writeHead(204).end();
    } else if (pathname.endsWith("/bare")) {
      await sleep(RENDER_MS);
      response.writeHead(200, { "content-type": "text/html" }).flushHeaders();
      await sleep(RENDER_MS);
      response.end(barePage(searchParams.get("picture")));
    } else if (pathname === "/worker.js") {
      response.writeHead(200, { "content-type": "text/javascript" }).end(WORKER);
    } else if (/^\/main\.(js|css)$/.test(pathname)) {
      const type = pathname.endsWith(".css") ? "text/css" : "text/javascript";
      response.writeHead(200, { "content-type": type, "cache-control": "max-age=3600" }).end(file);
    } else {
      log.pages.push(pathname + search);
      const { cookie, referer: referrer, "sec-fetch-site": from } = request.headers;
      log.visits.push({ cookie, from, referrer });
      const policy = searchParams.get("policy") ?? POLICY;
      response.writeHead(200, { "content-type": "text/html", "content-security-policy": policy }).end(PAGE);
    }
  }

  const listener = (request: IncomingMessage, response: ServerResponse): void =>
    void handle(request, response).catch((error: unknown) =>
      Object.assign(response, { statusCode: 400 }).end(String(error)),
    );
  const server = tls ? createHttps(tls, listener) : createHttp(listener);
  const sockets = new WebSocketServer({ server }).on("connection", (socket, { url = "" }) => {
    const route = ROUTES.get(url);
    if (!route) return socket.close();
    log.sockets.push(url);
    socket.on(
      "message",
      (data: Buffer) => void answer(route, data, "", (line) => socket.send(line)).catch(() => socket.close()),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    ...log,
    port: (server.address() as AddressInfo).port,
    async close() {
      for (const socket of sockets.clients) socket.terminate();
      server.close();
      server.closeAllConnections();
      await once(server, "close");
    },
  };
}
