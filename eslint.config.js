import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** Forbids a folder of src/ to import the named siblings, and whatever else `more` lists. */
const boundary = (folder, siblings, ...more) => ({
  files: [`src/${folder}/**`],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${siblings.join("|")})(/|$)`,
            message: "Imports point inward. The page, background and UI talk through src/protocol.",
          },
          ...more,
        ],
      },
    ],
  },
});

const noPlatform = { regex: "^(node:|wxt|react)", message: "This code runs in both Node and the browser." };
const outer = ["page", "background", "ui", "cli", "node"];
const others = (folder) => outer.filter((name) => name !== folder);

export default defineConfig(
  { ignores: [".output", ".wxt", ".cache", "dist", "**/.venv"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ["src/**/*.{ts,tsx}", "entrypoints/**/*.{ts,tsx}", "scripts/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  {
    files: ["src/**", "entrypoints/**", "scripts/**"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector:
            "AssignmentExpression:not(ExpressionStatement > *, ForStatement > *, ForStatement > SequenceExpression > *, ArrowFunctionExpression > *)",
          message: "Give the assignment a statement of its own.",
        },
        { selector: "VariableDeclarator[id.type=ArrayPattern] > ArrayExpression", message: "Declare one name a line." },
        { selector: ":not(ForStatement) > SequenceExpression", message: "Write one statement a line." },
      ],
    },
  },
  { files: ["**/*.tsx"], extends: [reactHooks.configs.flat.recommended] },
  boundary("engine", [...outer, "protocol", "sites", "files"], noPlatform),
  {
    files: ["src/engine/**"],
    rules: { "no-restricted-globals": ["error", "window", "document", "chrome", "browser", "process", "Buffer"] },
  },
  {
    files: ["src/worker/**", "src/files/**"],
    ignores: ["src/worker/spawn.ts"],
    rules: {
      "no-restricted-globals": ["error", { name: "Worker", message: "Only a page starts workers: see spawn.ts." }],
    },
  },
  boundary("protocol", outer),
  boundary("files", [...outer, "protocol", "sites"], noPlatform),
  boundary("sites", outer, noPlatform),
  boundary("page", others("page")),
  boundary("background", others("background")),
  boundary("ui", others("ui")),
  boundary("node", others("node")),
  boundary("cli", ["page", "background", "ui", "protocol"]),
);
