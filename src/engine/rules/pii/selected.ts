import type { RuleInfo } from "../../types";

/** It has no pattern: the person selects the text. In later messages of the conversation it is found again. */
export const selected: RuleInfo = {
  id: "pii.selected",
  category: "pii",
  group: "custom",
  label: "PRIVATE",
  title: "Text that you hid",
  reason: "You hid it yourself earlier in this conversation.",
  examples: { match: ["Whatever you select in a draft and hide"], ignore: ["The same words in another conversation"] },
};
