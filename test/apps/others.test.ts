import { describe } from "vitest";
import { useApp } from "./app-tab";
import { testMainJob } from "./main-job";

describe.each([
  ["gradio", { editor: "textarea:enabled", send: "button.submit-button", busy: ".stop-button", plainHttp: true }],
  ["chainlit", { editor: "#chat-input", send: "#chat-submit", busy: "#stop-button", plainHttp: true }],
  ["deep-chat", { editor: ">>> #text-input", send: ">>> .input-button.inside-end", plainHttp: true }],
] as const)("%s", (name, layout) => testMainJob(useApp(name, layout)));
