import { MARKING } from "../../actions";
import type { Governed } from "../../policy/schema";
import { normalise } from "../../text/normalise";
import { phraseSpans } from "../../text/phrases";
import type { Match, RuleInfo, Span } from "../../types";
import { overlaps } from "../../spans";
import { candidates } from "../pattern";
import { isBanner, MARKING_WORDS } from "./banners";
import { labelsIn } from "./sensitivity-labels";

export const marking: RuleInfo = {
  id: MARKING,
  category: "custom",
  group: "markings",
  appliesTo: ["own", "untrusted"],
  title: "Marked as confidential",
  reason: "The document says that it must not be shared. Hiding names does not change that.",
  examples: {
    match: [
      "STRICTLY CONFIDENTIAL",
      "Privileged & Confidential | Page 2 of 9",
      "TLP:AMBER",
      "Nur für den internen Gebrauch",
    ],
    ignore: ["What does TLP:AMBER mean?", "Each party keeps the terms confidential.", "privileged: true"],
  },
};

/** A document's banners and sensitivity labels. One that a policy lists gets the action listed with it. */
export function markingMatches(source: string, { markings = [], locks }: Governed): Match[] {
  const { text, toSource } = normalise(source);
  const listed = [...(locks?.markings ?? []).map((entry) => ({ ...entry, locked: true })), ...markings];
  const matches: Match[] = [];
  const add = (span: Span, entry?: (typeof listed)[number]): void => {
    const locked = entry && "locked" in entry ? true : undefined;
    matches.push({
      start: span.start,
      end: span.end,
      rule: marking,
      score: 1,
      learned: false,
      chosen: entry?.action,
      locked,
    });
  };

  const labels = labelsIn(text);
  for (const label of labels) {
    const entry = listed.find(({ name }) => [label.id, label.name].includes(name.toLowerCase()));
    if (entry || !label.isOpen) add(label, entry);
  }
  const builtIn = [...candidates(text, MARKING_WORDS)];
  for (const entry of listed) {
    for (const span of phraseSpans(text, [entry.name])) {
      // "Confidential" in a list says nothing of "Highly Confidential".
      const isPart = builtIn.some((words) => overlaps(words, span) && words.value.length > span.end - span.start);
      if (!isPart && isBanner(text, span) && !matches.some((other) => overlaps(other, span))) add(span, entry);
    }
  }
  const taken = [...matches, ...labels];
  for (const words of builtIn) {
    if (isBanner(text, words) && !taken.some((other) => overlaps(other, words))) add(words);
  }
  return matches.map((match) => ({ ...match, ...toSource(match) }));
}
