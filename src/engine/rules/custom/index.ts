import type { RuleInfo } from "../../types";

// The policy's lists say what these find, so their examples are described in words.

export const term: RuleInfo = {
  id: "custom.term",
  category: "custom",
  group: "custom",
  label: "TERM",
  title: "One of your terms",
  reason: "You listed it as something to keep out of chats.",
  examples: { match: ["Project Heron, if it is listed, in any case"], ignore: ["Herons"] },
};

export const pattern: RuleInfo = {
  id: "custom.pattern",
  category: "custom",
  group: "custom",
  label: "VALUE",
  title: "One of your patterns",
  reason: "It matches a pattern that you wrote.",
  examples: { match: [String.raw`EMP-4821, for EMP-\d{4}`], ignore: ["EMP-48"] },
};

export const own: RuleInfo = {
  id: "custom.own",
  category: "custom",
  group: "custom",
  label: "DETAIL",
  appliesTo: ["own", "untrusted"],
  title: "One of your own details",
  reason: "You listed it as your own, to be hidden when you send it.",
  examples: { match: ["Your street, if it is listed"], ignore: ["The same street in a reply"] },
};

export const topic: RuleInfo = {
  id: "custom.topic",
  category: "custom",
  group: "topics",
  label: "TOPIC",
  title: "Blocked topic",
  reason: "It mentions a topic that is kept out of chats.",
  examples: { match: ["Mergers, for a topic with the word merger"], ignore: ["Emergency"] },
};
