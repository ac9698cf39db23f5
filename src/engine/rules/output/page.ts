import type { RuleInfo } from "../../types";
import { output } from "./rule";

// These are about the page around a reply. The extension applies them, and their examples are described in words.

export const toolCall: RuleInfo = {
  ...output,
  id: "output.tool_call",
  group: "tools",
  title: "Tool call",
  reason: "The assistant asks to act for you, and may have been talked into it.",
  examples: { match: ["A request to run delete_files"], ignore: ["A cookie banner"] },
};

export const schema: RuleInfo = {
  ...output,
  id: "output.schema",
  group: "schema",
  title: "JSON that misses your schema",
  reason: "It does not fit the JSON Schema that you attached to this site.",
  examples: { match: ["A JSON block with a required field missing"], ignore: ["Any block, on a site with no schema"] },
};

export const copyValues: RuleInfo = {
  ...output,
  id: "output.copy_values",
  group: "copying",
  title: "Real values when you copy",
  reason: "Copied text gets your values back in place of their placeholders.",
  examples: { match: ["A copied reply that holds [EMAIL_1]"], ignore: ["A placeholder inside an address"] },
};

export const runCode: RuleInfo = {
  ...output,
  id: "output.run_code",
  group: "sandbox",
  title: "Run safely",
  reason: "JavaScript and Python blocks get a button that runs them with no network, page or storage.",
  examples: { match: ["A JavaScript block", "A Python block"], ignore: ["A shell command"] },
};
