import { build } from "esbuild";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { createServer, request as forward } from "node:http";
import { createServer as createTcp, type AddressInfo, type Server } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { vi } from "vitest";
import { pythonOf } from "../../scripts/python";
import { startModel, type Model } from "./model-server";

export interface App extends Pick<Model, "received" | "requests" | "isReplying"> {
  port: number;
  stop(): Promise<unknown>;
}

async function listen(server: Server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return (server.address() as AddressInfo).port;
}

interface Launch {
  args(port: string): string[];
  python?: string;
  env?(folder: string, model: Model): Record<string, string>;
}

async function startPython({ args, python = pythonOf("apps"), env: ownEnv }: Launch): Promise<App> {
  const probe = createTcp();
  const port = await listen(probe);
  await once(probe.close(), "close");
  const model = await startModel();
  // They write files where they run.
  const cwd = await mkdtemp(join(tmpdir(), "chaperone-app-"));
  const env = {
    PATH: process.env.PATH,
    SYSTEMROOT: process.env.SYSTEMROOT,
    HOME: cwd,
    OPENAI_BASE_URL: model.url,
    OPENAI_API_KEY: "none",
    GRADIO_ANALYTICS_ENABLED: "False",
    HF_HUB_OFFLINE: "1",
    PYTHONPYCACHEPREFIX: resolve(".cache/pycache"),
    ...ownEnv?.(cwd, model),
  };
  const child = spawn(python, args(String(port)), { cwd, env, stdio: ["ignore", "ignore", "pipe"] });
  const exited = once(child, "exit");
  let errors = "";
  child.stderr.on("data", (data) => (errors = (errors + data).slice(-4000)));
  const stop = async () => {
    child.kill("SIGKILL");
    await exited;
    model.close();
    await rm(cwd, { recursive: true, force: true });
  };
  await vi
    .waitFor(() => fetch(`http://127.0.0.1:${port}/`), { timeout: 300_000, interval: 500 })
    .catch(async () => {
      await stop();
      throw new Error(`The application did not start.\n${errors}`);
    });
  return { ...model, port, stop };
}

async function startDeepChat(): Promise<App> {
  const { outputFiles } = await build({
    entryPoints: ["test/apps/deep-chat-page.ts"],
    bundle: true,
    write: false,
    tsconfigRaw: {},
  });
  const model = await startModel();
  const server = createServer((request, response) => {
    if (request.url === "/v1/chat/completions") {
      request.pipe(
        forward(`${model.url}/chat/completions`, { method: "POST" }, (answer) =>
          answer.pipe(response.writeHead(200, answer.headers)),
        ),
      );
    } else if (request.url === "/page.js") {
      response.setHeader("content-type", "text/javascript; charset=utf-8").end(outputFiles[0]!.contents);
    } else {
      response
        .setHeader("content-type", "text/html")
        .end('<!doctype html><title>deep-chat</title><script src="/page.js"></script>');
    }
  });
  async function stop() {
    server.close().closeAllConnections();
    model.close();
  }
  return { ...model, port: await listen(server), stop };
}

const script = (name: string) => resolve("test/apps", name);

export const APPS = {
  gradio: () => startPython({ args: (port) => [script("gradio_chat.py"), port] }),
  chainlit: () =>
    startPython({
      args: (port) => [
        "-m",
        "chainlit",
        "run",
        script("chainlit_chat.py"),
        "--headless",
        "--host",
        "127.0.0.1",
        "--port",
        port,
      ],
    }),
  "deep-chat": startDeepChat,
  marimo: () =>
    startPython({
      args: (port) => [
        "-m",
        "marimo",
        "run",
        script("marimo_chat.py"),
        "--headless",
        "--host=127.0.0.1",
        `--port=${port}`,
        "--allow-origins=*",
      ],
      env: () => ({ MARIMO_SKIP_UPDATE_CHECK: "1" }),
    }),
  panel: () =>
    startPython({
      args: (port) => [
        "-m",
        "panel",
        "serve",
        script("panel_chat.py"),
        "--address=127.0.0.1",
        `--port=${port}`,
        "--allow-websocket-origin=*",
      ],
    }),
  nicegui: () => startPython({ args: (port) => [script("nicegui_chat.py"), port] }),
  streamlit: () =>
    startPython({
      args: (port) => ["-m", "streamlit", "run", script("streamlit_chat.py"), `--server.port=${port}`],
      env: () => ({
        STREAMLIT_SERVER_ADDRESS: "127.0.0.1",
        STREAMLIT_SERVER_HEADLESS: "true",
        STREAMLIT_SERVER_FILE_WATCHER_TYPE: "none",
        STREAMLIT_BROWSER_GATHER_USAGE_STATS: "false",
        // Otherwise it asks a service on the internet for this machine's address, to compare with the page's origin.
        STREAMLIT_SERVER_ENABLE_CORS: "false",
        STREAMLIT_SERVER_ENABLE_XSRF_PROTECTION: "false",
      }),
    }),
  "open-webui": () =>
    startPython({
      python: pythonOf("open-webui"),
      args: (port) => ["-c", "from open_webui import app; app()", "serve", "--host", "127.0.0.1", "--port", port],
      env: (folder, model) => ({
        DATA_DIR: folder,
        WEBUI_AUTH: "False",
        OFFLINE_MODE: "True",
        ENABLE_VERSION_UPDATE_CHECK: "False",
        ENABLE_OLLAMA_API: "False",
        ENABLE_EVALUATION_ARENA_MODELS: "False",
        ANONYMIZED_TELEMETRY: "False",
        DO_NOT_TRACK: "true",
        OPENAI_API_BASE_URL: model.url,
        RAG_EMBEDDING_ENGINE: "openai",
        RAG_OPENAI_API_BASE_URL: model.url,
        BYPASS_EMBEDDING_AND_RETRIEVAL: "True",
      }),
    }),
};
