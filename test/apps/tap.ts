import { once } from "node:events";
import { createServer as createHttp, request as forward, type IncomingMessage, type ServerResponse } from "node:http";
import { createServer as createHttps } from "node:https";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { WebSocket, WebSocketServer } from "ws";

export interface Tap {
  port: number;
  /** Every address, body and socket message that the browser has sent. */
  sent(): string;
  /** Every socket message that the application has sent. */
  answered(): string;
  /** How many sockets the browser has opened. A site opens another when one is closed. */
  sockets(): number;
  forget(): void;
  close(): void;
}

/** Stands between the browser and an application, as a reverse proxy does, and keeps what the browser sends. */
export async function tap(port: number, tls?: { key: string; cert: string }): Promise<Tap> {
  const sent: string[] = [];
  const answered: string[] = [];
  let sockets = 0;

  async function relay(request: IncomingMessage, response: ServerResponse) {
    const body = await buffer(request);
    sent.push(request.url!, body.toString());
    const headers = { ...request.headers, "x-forwarded-proto": tls ? "https" : "http" };
    const onward = forward({ host: "127.0.0.1", port, path: request.url, method: request.method, headers });
    onward.on("response", (answer) => answer.pipe(response.writeHead(answer.statusCode!, answer.headers)));
    onward.on("error", () => response.destroy());
    onward.end(body);
  }

  const listener = (request: IncomingMessage, response: ServerResponse) =>
    void relay(request, response).catch(() => response.destroy());
  const server = tls ? createHttps(tls, listener) : createHttp(listener);
  new WebSocketServer({ server }).on("connection", (browser, { url, headers }) => {
    const { host, origin, cookie = "" } = headers;
    sockets++;
    const app = new WebSocket(`ws://127.0.0.1:${port}${url}`, headers["sec-websocket-protocol"]?.split(/, */) ?? [], {
      headers: { host, origin, cookie },
    });
    const opened = new Promise((resolve) => app.once("open", resolve));
    browser.on("message", (data, binary) => {
      sent.push(String(data));
      void opened.then(() => app.send(data, { binary }));
    });
    app.on("message", (data, binary) => {
      answered.push(String(data));
      browser.send(data, { binary });
    });
    for (const event of ["close", "error"]) {
      browser.on(event, () => app.terminate());
      app.on(event, () => browser.terminate());
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    port: (server.address() as AddressInfo).port,
    sent: () => sent.join("\n"),
    sockets: () => sockets,
    answered: () => answered.join("\n"),
    forget() {
      sent.length = 0;
      answered.length = 0;
    },
    close: () => server.close().closeAllConnections(),
  };
}
