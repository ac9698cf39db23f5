import { ESLint } from "eslint";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import typescript from "typescript-eslint";
import { describe, expect, test } from "vitest";
import { BROWSERS, buildOf } from "../../scripts/browsers";
import { chromeSchema, fullSchema } from "../../scripts/managed-schema";
import { siteFor, SITES } from "../../src/sites";
import { siteSchema } from "../../src/sites/schema";

describe.each(BROWSERS)("the %s build", (browser) => {
  const read = (name: string) => readFileSync(join(buildOf(browser), name), "utf8");
  const manifest = JSON.parse(read("manifest.json"));
  const files = readdirSync(buildOf(browser), { recursive: true, encoding: "utf8" });
  const code = files.filter((name) => /\.(js|html|css)$/.test(name));

  test("asks for exactly these permissions, and for no site at install but the chats", () => {
    const hosts =
      `arena.ai chat.z.ai lmarena.ai lumo.proton.me manus.im notebook.google.com notebooklm.google.com www.doubao.com
      yuanbao.tencent.com aistudio.google.com chat.deepseek.com chat.mistral.ai chat.openai.com chat.qwen.ai chatgpt.com claude.ai
      copilot.cloud.microsoft copilot.com copilot.microsoft.com duck.ai duckduckgo.com gemini.google.com grok.com
      huggingface.co m365.cloud.microsoft meta.ai perplexity.ai poe.com www.copilot.com www.kimi.ai www.kimi.com
      www.meta.ai www.perplexity.ai`.split(/\s+/);
    const origins = ["http://chaperone.localhost/*", ...hosts.sort().map((host) => `https://${host}/*`)];
    expect(manifest).toMatchObject({
      manifest_version: 3,
      permissions: [
        "storage",
        "unlimitedStorage",
        "activeTab",
        "scripting",
        "declarativeNetRequest",
        "webRequest",
        "alarms",
        ...(browser === "chrome" ? ["offscreen"] : []),
      ],
      optional_host_permissions: ["*://*/*"],
    });
    expect(manifest.host_permissions.toSorted()).toEqual(origins);
    for (const { matches } of manifest.content_scripts) {
      expect(matches.map((pattern: string) => `${new URL(pattern).origin}/*`).sort()).toEqual(origins);
    }
    expect(manifest.browser_specific_settings?.gecko.data_collection_permissions).toEqual(
      browser === "firefox" ? { required: ["none"], optional: ["browsingActivity", "websiteActivity"] } : undefined,
    );
    // Either would let any website tell that Chaperone is installed.
    expect(manifest).not.toHaveProperty("externally_connectable");
    expect(manifest).not.toHaveProperty("web_accessible_resources");
  });

  test("may load nothing from outside itself, and names no CDN", () => {
    expect(manifest.content_security_policy.extension_pages).toMatch(/^default-src 'self';/);
    expect(
      code.filter((name) =>
        /jsdelivr|unpkg\.com|cdnjs|esm\.sh|huggingface\.co\/[^"]*resolve|\/\/cdn\./.test(read(name)),
      ),
    ).toEqual([]);
  });

  test("has each WASM module (onnxruntime, PDFium, ImageMagick, QuickJS and MicroPython) once, as a file and not inside a script", () => {
    expect(files.filter((name) => name.endsWith(".wasm"))).toHaveLength(5);
    // The WASM magic number, in base64.
    expect(code.filter((name) => /AGFzbQ[\w+/]{200}/.test(read(name)))).toEqual([]);
  });

  test("lists no site names in its description", () => {
    const { message } = JSON.parse(read("_locales/en/messages.json")).description;
    expect(message.length).toBeLessThanOrEqual(132);
    expect(SITES.filter(({ name }) => `${manifest.name} ${message}`.includes(name))).toEqual([]);
  });

  test("puts under 400 kB of script in a chat page", () => {
    const scripts: string[] = manifest.content_scripts.flatMap(({ js }: { js: string[] }) => js);
    expect(Buffer.byteLength(scripts.map(read).join(""))).toBeLessThan(400_000);
  });
});

test.each([...SITES, siteFor("chat.example.org")])("the data of $name is valid", (site) => {
  expect(siteSchema.parse(site)).toEqual(site);
});

test("the published schema for administrators is the one in use", async () => {
  await expect(`${JSON.stringify(fullSchema(), null, 2)}\n`).toMatchFileSnapshot("../../docs/managed.schema.json");
});

test("a field with several forms is text for Chrome, wherever that form is listed, or else stops the build", () => {
  expect(chromeSchema({ anyOf: [{ type: "object" }, { type: "string" }] })).toEqual({ type: "string" });
  expect(() => chromeSchema({ anyOf: [{ type: "object" }, { type: "array" }] })).toThrow("cannot take");
});

test("the library's types work in a project that resolves modules as Node does", () => {
  mkdirSync(".cache", { recursive: true });
  writeFileSync(
    ".cache/consumer.ts",
    `import { createGuard } from "chaperone";
    const { findings } = await (await createGuard()).scan({ text: "", origin: "fax" });
    export const ids: string[] = findings.map(({ rule }) => rule);`,
  );
  const program = ts.createProgram([".cache/consumer.ts"], {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
  });
  const ours = program.getSourceFiles().filter(({ fileName }) => !fileName.includes("node_modules"));
  const errors = ours.flatMap((file) => program.getSemanticDiagnostics(file));
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "))).toEqual([
    expect.stringContaining('"fax"'),
  ]);
});

test("the lockfile names no registry", () => {
  expect(readFileSync("package-lock.json", "utf8")).not.toContain('"resolved"');
});

test.each([
  ["src/engine/rules/pii/new.ts", 'import "../../../page/state";'],
  ["src/engine/new.ts", 'import "node:fs";'],
  ["src/engine/new.ts", "document.title;"],
  ["src/page/composer/new.ts", 'import "../../background/settings";'],
  ["src/ui/new.ts", 'import "../background";'],
  ["src/background/new.ts", 'import "../ui/service";'],
])("the linter refuses this in %s: %s", async (filePath, source) => {
  const [result] = await new ESLint({ overrideConfig: typescript.configs.disableTypeChecked }).lintText(source, {
    filePath,
  });
  expect(result!.messages.map(({ ruleId }) => ruleId).join()).toContain("no-restricted");
});
