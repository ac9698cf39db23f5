import { existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { defineConfig } from "wxt";
import { localeFiles } from "./scripts/interface-texts";
import { manifestSchema } from "./scripts/managed-schema";
import { notices } from "./scripts/notices";
import { workerFiles } from "./scripts/worker-files";
import { HOST_PERMISSIONS } from "./src/sites";

const WASM = "ort-wasm-simd-threaded.wasm";

const packaged = createRequire(import.meta.url).resolve;

/** A clipboard's HTML names only XML's entities and `nbsp`, so a chat page is spared the table of the other 2,000. */
const fewEntities = {
  name: "few-entities",
  load: (id: string) =>
    id.endsWith("/decode-data-html.js") && existsSync(resolve(id, "../decode-data-xml.js"))
      ? 'export { xmlDecodeTree as htmlDecodeTree } from "./decode-data-xml.js";'
      : null,
};

export default defineConfig({
  modules: ["@wxt-dev/webextension-polyfill"],
  imports: false,
  manifestVersion: 3,
  manifest: ({ browser }) => ({
    name: "Chaperone",
    description: "__MSG_description__",
    default_locale: "en",
    permissions: [
      "storage",
      "unlimitedStorage",
      "activeTab",
      "scripting",
      "declarativeNetRequest",
      "webRequest",
      "alarms",
      ...(browser === "firefox" ? [] : ["offscreen"]),
    ],
    // Chrome keeps Alt+Shift+P for its tab groups.
    commands: { pause: { description: "__MSG_pause__", suggested_key: { default: "Alt+Shift+G" } } },
    host_permissions: HOST_PERMISSIONS,
    optional_host_permissions: ["*://*/*"],
    content_security_policy: {
      extension_pages:
        // The only connection is an audit export, to whichever collector an administrator names.
        "default-src 'self'; connect-src 'self' https: http://localhost:* http://127.0.0.1:*; script-src 'self' 'wasm-unsafe-eval'; object-src 'none'; frame-ancestors 'none'",
    },
    ...(browser === "firefox"
      ? {
          browser_specific_settings: {
            gecko: {
              id: "{6b1f0c52-7d0e-4c57-9a43-2f6de1c8a9b4}",
              // Earlier ones let people take a force-installed extension's hosts away, and before 146 draw no underline.
              strict_min_version: "153.0",
              // Only an organisation's audit export sends anything: which chat site, and what was found there.
              data_collection_permissions: { required: ["none"], optional: ["browsingActivity", "websiteActivity"] },
            },
          },
        }
      : // Private windows get a background of their own.
        { minimum_chrome_version: "128", incognito: "split", storage: { managed_schema: "managed-schema.json" } }),
  }),
  vite: () => ({
    // WXT reads the entrypoints through a Vite server, which would watch every file of the Python environments there.
    // It overwrites `server.watch`, so this is a plugin.
    plugins: [{ name: "unwatched-cache", config: () => ({ server: { watch: { ignored: ["**/.cache/**"] } } }) }],
    build: {
      rollupOptions: {
        onwarn(warning, warn) {
          // Rollup takes some of zod's prose comments for annotations.
          if (warning.code !== "INVALID_ANNOTATION") warn(warning);
        },
      },
    },
  }),
  zip: { excludeSources: ["dist/**"], includeSources: [".npmrc", ".prettierrc.json", "test/**"] },
  hooks: {
    "vite:build:extendConfig"(entrypoints, config) {
      if (entrypoints.some(({ type }) => type === "content-script")) config.plugins!.push(fewEntities);
    },
    async "build:publicAssets"(_, files) {
      const weights = readdirSync("models", { recursive: true, encoding: "utf8" })
        .map((name) => name.replaceAll("\\", "/"))
        .filter((name) => /^(?:ocr\/)?[^/]+\.(?:onnx|txt|json|gz)$/.test(name));
      files.push(
        ...(await workerFiles()),
        ...weights.map((name) => ({ absoluteSrc: resolve("models", name), relativeDest: `models/${name}` })),
        { absoluteSrc: packaged(`onnxruntime-web/${WASM}`), relativeDest: `ort/${WASM}` },
        { absoluteSrc: resolve("LICENSE"), relativeDest: "LICENSE" },
        { contents: notices(), relativeDest: "NOTICES.txt" },
        { contents: JSON.stringify(manifestSchema()), relativeDest: "managed-schema.json" },
        ...localeFiles(),
      );
    },
  },
});
