import { build } from "esbuild";
import { once } from "node:events";
import { createServer as createHttp, type IncomingMessage, type ServerResponse } from "node:http";
import { createServer as createHttps } from "node:https";
import type { AddressInfo } from "node:net";
import { text as readBody } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

export interface Chat {
  port: number;
  /** The text of every message that arrived, in order. */
  received: string[];
  /** Replies to give in place of the echo, each as the chunks of its stream. */
  scripted: string[][];
  close(): Promise<void>;
}

const CHUNK_MS = 25;

// As strict as any chat site: no inline styles or scripts, and no strings as markup.
const POLICY = "default-src 'self'; img-src 'self' data:; require-trusted-types-for 'script'";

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

/** Small chunks, so that values and placeholders are cut as a real stream cuts them. */
function echo(text: string): string[] {
  const size = Math.max(5, Math.ceil(text.length / 60));
  return `You said: ${text}`.match(new RegExp(`[^]{1,${size}}`, "gu")) ?? [];
}

/** Serves the practice chat on loopback, over HTTPS if given a certificate. */
export async function startChat(tls?: { key: string; cert: string }): Promise<Chat> {
  const files = await bundle();
  const received: string[] = [];
  const scripted: string[][] = [];

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { text } = JSON.parse(await readBody(request)) as { text: unknown };
    if (typeof text !== "string") throw new Error("The body needs a text.");
    received.push(text);
    response.writeHead(200, { "content-type": "application/x-ndjson" });
    response.write(`${JSON.stringify({ received: text })}\n`);
    for (const chunk of scripted.shift() ?? echo(text)) {
      await sleep(CHUNK_MS);
      response.write(`${JSON.stringify({ chunk })}\n`);
    }
    response.end();
  }

  function handle(request: IncomingMessage, response: ServerResponse): void {
    const file = files.get(request.url ?? "");
    if (request.method === "POST" && request.url === "/api/send") {
      answer(request, response).catch((error: unknown) => response.writeHead(400).end(String(error)));
    } else if (file) {
      response
        .writeHead(200, { "content-type": request.url === "/main.css" ? "text/css" : "text/javascript" })
        .end(file);
    } else {
      response.writeHead(200, { "content-type": "text/html", "content-security-policy": POLICY }).end(PAGE);
    }
  }

  const server = tls ? createHttps(tls, handle) : createHttp(handle);
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    port: (server.address() as AddressInfo).port,
    received,
    scripted,
    async close() {
      server.close();
      server.closeAllConnections();
      await once(server, "close");
    },
  };
}
