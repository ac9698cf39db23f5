import type { RuleInfo } from "../../types";

// The policy's `limits` set these. The extension applies them, and their examples are described in words.

const limit = { category: "limit", group: "limits", appliesTo: ["own"] } satisfies Partial<RuleInfo>;

export const rate: RuleInfo = {
  ...limit,
  id: "limit.rate",
  title: "Too many messages",
  reason: "You have sent as many messages as your limit allows for now.",
  examples: { match: ["The eleventh message of ten an hour"], ignore: ["The tenth"] },
};

export const length: RuleInfo = {
  ...limit,
  id: "limit.length",
  title: "Message too long",
  reason: "It is longer than your limit allows.",
  examples: { match: ["2,001 characters, with a limit of 2,000"], ignore: ["2,000 characters"] },
};

export const budget: RuleInfo = {
  ...limit,
  id: "limit.budget",
  title: "Daily budget used up",
  reason: "By Chaperone's estimate, it would take you past today's budget.",
  examples: { match: ["A message after the day's tokens are spent"], ignore: ["The first message of the next day"] },
};
