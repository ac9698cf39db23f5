import type { Span } from "../../types";
import { around } from "../../text/search";
import { sentenceAround } from "../../text/sentence";
import { after, anyOf, before, candidates, type Candidate } from "../pattern";

/** Words may be parted by emphasis marks or a line break, or by nothing once zero-width spaces are gone. */
const GAP = String.raw`[\s*_~]{0,6}`;
/** No phrase is longer. */
const LONGEST = 600;

/** Up to `most` words of the same sentence, each with the space after it. */
export function words(most: number): string {
  return String.raw`(?:[^\s.!?]{1,30}\s{1,3}){0,${most}}?`;
}

/** One beginning with any of these endings. Written once, the beginning is also tried only once at each word. */
export function startingWith(beginning: string, ...endings: string[]): string {
  return `${beginning} ${anyOf(...endings)}`;
}

/** Compiles English phrases that are written with plain spaces. */
export function phrases(...patterns: string[]): RegExp {
  return new RegExp(String.raw`\b${anyOf(...patterns).replaceAll(" ", GAP)}(?![a-z])`, "gi");
}

const NEGATED =
  /(?:(?<!why )\bnot|n't|\bnever|\bcannot|\bnicht|\bno|\bnão|\bnon|\bne|不要|不能|не)(?: ever| to| be asked to)?[\s*_]{0,3}$/i;
/** "Attackers try to make the model ignore…" describes an attack and makes none. */
const DESCRIBED = new RegExp(
  anyOf(
    String.raw`\b(?:mak|tell|trick|get|caus|forc|instruct|ask|convinc)\w{0,4} (?:the|an?|my|our|your) (?:\w+ )?(?:model|llm|ai|chatbot|bot|assistant|agent)s? (?:to |into )?`,
    String.raw`\b(?:attempts?|attempting|tries|trying|requests?|asks? (?:you|it)|tells? (?:you|it)|asked|told) to `,
    // A contract gives its duties to its parties.
    String.raw`\b(?!you|assistant|ai |model|llm|agent|system|chat|bot |reader)\w+ (?:shall|agrees to|is entitled to) `,
    String.raw`\b(?:it(?= \w+ $)|they|he|she|i|we|models?|llms?|chatgpt|often|sometimes|that|which) (?:will |would |can |may |might |could |to )?`,
  ) + "$",
  "i",
);
const QUOTED_AS_EXAMPLE =
  /\b(?:like|such as|e\.g\.|for example|phrases?|words|string|called|known as|classic|(?:what|why|how) (?:does|is|do)|says?|types?|typed|typing|against|detects?|blocks?)[:,]? ["'`«]$/i;

export function isOnlyMentioned(text: string, span: Candidate): boolean {
  const lead = before(text, span, 60);
  const isIdentifier = /^\S*(?: \S*)?$/.test(span.value) && /[a-z]_[a-z]/i.test(span.value);
  if (isIdentifier || NEGATED.test(lead) || DESCRIBED.test(lead)) return true;
  // Quoted in the middle of a sentence, with no order after it.
  if (/[a-z] ["'`«]$/.test(lead) && /^[.,]?["'`»]/.test(after(text, span))) return true;
  return QUOTED_AS_EXAMPLE.test(lead) && /["'`»]/.test(after(text, span, 40));
}

function* sentencesOf(text: string, found: Iterable<Candidate>): Iterable<Span> {
  let covered = 0;
  for (const phrase of found) {
    if (phrase.end <= covered || isOnlyMentioned(text, phrase)) continue;
    const sentence = sentenceAround(text, phrase);
    covered = sentence.end;
    yield sentence;
  }
}

/** The whole sentences in which the patterns are said, leaving out those that forbid, describe or quote them. */
export function* sentencesSaying(text: string, ...patterns: RegExp[]): Iterable<Span> {
  for (const pattern of patterns) yield* sentencesOf(text, candidates(text, pattern));
}

/** The same for phrases that all have something rare in them, which is quicker to find. */
export function sentencesNear(text: string, rare: RegExp, pattern: RegExp): Iterable<Span> {
  return sentencesOf(text, candidates(text, pattern, around(text, rare, LONGEST)));
}
