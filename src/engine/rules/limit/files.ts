import type { RuleInfo } from "../../types";

// These are about a file as a whole. The extension reports them, and their examples are described in words.

export const uncheckedFile: RuleInfo = {
  id: "limit.unchecked_file",
  category: "limit",
  group: "unreadable",
  appliesTo: ["untrusted"],
  title: "File that could not be checked",
  reason: "Chaperone cannot read all of it, so it may hold anything.",
  examples: { match: ["A recording, or a PDF with a password"], ignore: ["A spreadsheet"] },
};

export const upload: RuleInfo = {
  id: "limit.upload",
  category: "limit",
  group: "uploads",
  appliesTo: ["untrusted"],
  title: "File upload",
  reason: "Your settings restrict uploads to this site.",
  examples: { match: ["Any file"], ignore: ["Pasted text"] },
};
