import { describe } from "vitest";
import { useApp } from "./app-tab";
import { testMainJob } from "./main-job";

describe.each([
  ["gradio", { editor: "textarea:enabled", send: "button.submit-button", busy: ".stop-button", plainHttp: true }],
  // It takes no message until it has connected, and only then has its button for files.
  [
    "chainlit",
    {
      editor: "#chat-input",
      send: "#chat-submit",
      busy: "#stop-button, body:not(:has(#upload-button))",
      plainHttp: true,
    },
  ],
  ["deep-chat", { editor: ">>> #text-input", send: ">>> .input-button.inside-end", plainHttp: true }],
] as const)("%s", (name, layout) => testMainJob(useApp(name, layout)));
