import { isValue } from "./actions";
import type { Decisions } from "./resolve/decisions";
import { REPLY_RULES } from "./rules";
import { lettersOf } from "./rules/output/addresses";
import { mergeOverlaps } from "./spans";
import type { Match, ScanInput } from "./types";

/** Assistants fill their examples with these. Nobody is leaked by one. */
const ILLUSTRATION: Partial<Record<string, RegExp>> = {
  "pii.email":
    /^(?:your?|my|user|test|name|first|some|sender|recipient|e-?mail|example|foo|git|admin|support|info|contact|help|sales|hello|no-?reply)[^@]{0,12}@|@(?:[\w-]+\.)*(?:example|domain|company|test|your\w*|my\w*|email)\.[a-z.]+$/i,
  "pii.phone": /555\D{0,2}(?:01\d\d|\d{3}\D?\d{4}|1234|5555)$|123\D{0,2}456|987\D{0,2}654/,
};

/** What a reply's matches come to: without values that are no leak, and with what the rules for replies find. */
export function inReply(
  reply: ScanInput,
  matches: readonly Match[],
  own: readonly string[],
  decisions: Decisions,
): Match[] {
  const known = matches.some(({ rule }) => isValue(rule)) ? lettersOf([reply.conversation, ...own].join(" ")) : "";
  const leaks = decisions.sift(matches, ({ rule, start, end }) => {
    const value = reply.text.slice(start, end);
    if (ILLUSTRATION[rule.id]?.test(value)) return "It is a made-up example.";
    return isValue(rule) && known.includes(lettersOf(value)) && "The person has sent it themselves.";
  });
  const found = REPLY_RULES.flatMap((rule) =>
    mergeOverlaps(Array.from(rule.find(reply), ({ start, end }) => ({ rule, start, end, score: 1, learned: false }))),
  );
  return [...leaks, ...found];
}
