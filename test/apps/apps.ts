import { build } from "esbuild";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { createServer } from "node:http";
import { connect, createServer as createTcp, type AddressInfo, type Server } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { json } from "node:stream/consumers";
import { vi } from "vitest";
import { APPS_PYTHON } from "../../scripts/python";

export interface App {
  port: number;
  /** The messages that the back end was given. */
  received: string[];
  stop(): Promise<unknown>;
}

async function listen(server: Server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return (server.address() as AddressInfo).port;
}

async function startPython(args: (port: string) => string[]): Promise<App> {
  const probe = createTcp();
  const port = await listen(probe);
  await once(probe.close(), "close");
  // Both write files where they run.
  const cwd = await mkdtemp(join(tmpdir(), "chaperone-app-"));
  const env = {
    ...process.env,
    GRADIO_ANALYTICS_ENABLED: "False",
    HF_HUB_OFFLINE: "1",
    NO_PROXY: "127.0.0.1,localhost",
    PYTHONDONTWRITEBYTECODE: "1",
  };
  const child = spawn(APPS_PYTHON, args(String(port)), { cwd, env, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(child, "exit");
  const received: string[] = [];
  createInterface(child.stdout).on(
    "line",
    (line) => line.startsWith("received ") && received.push(JSON.parse(line.slice(9))),
  );
  const stop = async () => {
    child.kill("SIGKILL");
    await exited;
    await rm(cwd, { recursive: true, force: true });
  };
  await vi
    .waitFor(() => fetch(`http://127.0.0.1:${port}/`), { timeout: 120_000, interval: 500 })
    .catch(async (error) => {
      await stop();
      throw error;
    });
  return { port, received, stop };
}

async function startDeepChat(): Promise<App> {
  const { outputFiles } = await build({
    entryPoints: ["test/apps/deep-chat-page.ts"],
    bundle: true,
    write: false,
    tsconfigRaw: {},
  });
  const received: string[] = [];
  const server = createServer(async (request, response) => {
    if (request.url === "/echo") {
      const { messages } = (await json(request)) as { messages: { text: string }[] };
      received.push(messages.at(-1)!.text);
      response
        .setHeader("content-type", "application/json")
        .end(JSON.stringify({ text: `You said: ${received.at(-1)}` }));
    } else if (request.url === "/page.js") {
      response.setHeader("content-type", "text/javascript; charset=utf-8").end(outputFiles[0]!.contents);
    } else {
      response
        .setHeader("content-type", "text/html")
        .end('<!doctype html><title>deep-chat</title><script src="/page.js"></script>');
    }
  });
  return { port: await listen(server), received, stop: async () => server.close().closeAllConnections() };
}

export const APPS = {
  gradio: () => startPython((port) => [resolve("test/apps/gradio_echo.py"), port]),
  chainlit: () =>
    startPython((port) => [
      "-m",
      "chainlit",
      "run",
      resolve("test/apps/chainlit_echo.py"),
      "--headless",
      "--host",
      "127.0.0.1",
      "--port",
      port,
    ]),
  "deep-chat": startDeepChat,
};

/** Stands between the browser and an app, and keeps every byte that the browser sends. */
export async function tap(port: number) {
  const sent: Buffer[] = [];
  const server = createTcp((browser) => {
    const app = connect(port, "127.0.0.1");
    browser
      .on("data", (data) => sent.push(data))
      .pipe(app)
      .pipe(browser);
    for (const socket of [browser, app]) socket.on("error", () => [browser, app].forEach((each) => each.destroy()));
  });
  return { port: await listen(server), sent: () => Buffer.concat(sent).toString(), close: () => server.close() };
}
