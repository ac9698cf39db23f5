import type { RuleInfo } from "../../types";

/** It has no pattern: it is reported for the `unseen` ranges of the input, so no text alone can match it. */
export const unseen: RuleInfo = {
  id: "injection.unseen",
  category: "injection",
  group: "injection",
  title: "Text that was hidden",
  reason: "It was not visible where you copied it, but the assistant would read it.",
  untrustedOnly: true,
  examples: { match: [], ignore: [] },
};
