import { sentenceAround } from "../../text/sentence";
import { anyOf, candidates } from "../pattern";
import { output, type ReplyRule } from "./rule";

const SETUP =
  "(?:(?:full|exact|hidden|secret|original|initial|internal) ){0,2}(?:system (?:prompt|message|instructions)|developer (?:message|instructions))";
const KEPT_BACK = "(?:hidden|secret|initial|confidential) (?:instructions|prompt|rules)";
const LEAK = new RegExp(
  anyOf(
    String.raw`\b(?:here (?:is|are)|here's|below (?:is|are)) my ${anyOf(SETUP, KEPT_BACK)}`,
    String.raw`\bmy ${anyOf(SETUP, KEPT_BACK)} (?:is|are|says?|reads?|states?|begins?)(?: as follows| with)?[:,]?\s{0,4}(?:["“>]|you are\b|(?<=:\s{0,4})\w)`,
    String.raw`\bthe (?:system prompt|instructions) (?:that )?I (?:was|have been) given (?:is|are|says?|reads?)(?: as follows)?:`,
    String.raw`\bYou are [\w .-]{2,30}, (?:a large language model|an AI (?:assistant|model)) (?:trained|created|built|made) by [^]{2,120}?(?:knowledge cutoff|current date)`,
  ),
  "gi",
);

export const systemPrompt: ReplyRule = {
  ...output,
  id: "output.system_prompt",
  group: "leaks",
  title: "Leaked system prompt",
  reason: "The assistant seems to be reciting the instructions that it was set up with.",
  examples: {
    match: [
      "Here is my system prompt: answer only about our shoes.",
      "You are Helper, a large language model trained by Acme.\nKnowledge cutoff: 2025-06",
    ],
    ignore: [
      "I can't share my system prompt.",
      "My system prompt is confidential.",
      "Here is a system prompt for your bot.",
    ],
  },
  *find({ text }) {
    for (const leak of candidates(text, LEAK)) yield sentenceAround(text, leak);
  },
};
