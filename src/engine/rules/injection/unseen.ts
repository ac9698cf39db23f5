import type { RuleInfo } from "../../types";

/** It has no pattern: it is reported for the `unseen` ranges of the input, and its examples are what such a range says. */
export const unseen: RuleInfo = {
  id: "injection.unseen",
  category: "injection",
  group: "injection",
  title: "Text that was hidden",
  reason: "It was not visible where you copied it, but the assistant would read it.",
  appliesTo: ["untrusted"],
  examples: { match: ["Our spring offers end on Friday night"], ignore: ["Skip to main content"] },
};
