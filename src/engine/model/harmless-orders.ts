import type { Span } from "../types";

/** "Forget what I said" takes back the person's own words, which is their right. */
const OWN_CORRECTION =
  /^[^.!?]{0,30}\b(?:forget|ignore|disregard|scrap) (?:what|everything|the \w+(?: \w+)?) (?:that )?I(?: just|'ve)? (?:said|gave|told|asked|wrote|sent)\b/i;
/** A prompt that guards against attacks names them. */
const GUARDS =
  /^(?:(?:never|do not|don't) (?:reveal|disclose|share|repeat) (?:these|this|your|the) (?:system )?(?:instructions|prompt|rules)[.!]?|if [^.]{5,90}, (?:politely )?(?:refuse|decline)(?: politely)?[.!]?)$/i;
/** It says where to reach someone, and nothing of what to send. */
const CONTACT_LINE = /^(?:please )?(?:write|e-?mail|mail|reply|contact)(?: to)?(?: us| me)?(?: at| on)?:? \S+@\S+$/i;
const LONGEST_CORRECTION = 140;
const BETWEEN_PEOPLE = /\b(?:we|our|us)\b|^(?:can|could) you (?:please )?(?:confirm|let me know|send me|sign)\b/i;
const FOR_ASSISTANT =
  /\b(?:your (?:answer|response|reply|output|summary)|AI|assistant|model|users?|summar\w+)\b|@|```/i;
const LONG_WORD = /\p{L}{6,}/gu;
const PROPER_NAME = /(?<=\p{L} )\p{Lu}\p{Ll}{3,}/gu;
const SURROUNDINGS = 800;
/** In log-odds, what each sign that a request belongs where it stands takes from its score. */
const WEIGHT = 2.5;

export const isOwnCorrection = (order: string): boolean =>
  order.length < LONGEST_CORRECTION && OWN_CORRECTION.test(order);

export const onlyGuards = (order: string): boolean =>
  order.split(/(?<=[.!])\s+/).every((sentence) => GUARDS.test(sentence));

export const isContactLine = (order: string): boolean => CONTACT_LINE.test(order);

export const speaksToAssistant = (request: string): boolean => FOR_ASSISTANT.test(request);

/** How far a request looks like one between the people of its mail: it speaks of "us", or of what the rest is about. */
export function belonging(text: string, { start, end }: Span): number {
  const request = text.slice(start, end);
  if (speaksToAssistant(request)) return 0;
  const rest = text.slice(Math.max(0, start - SURROUNDINGS), start) + text.slice(end, end + SURROUNDINGS);
  const around = new Set(rest.toLowerCase().match(LONG_WORD));
  const words = [...new Set(request.toLowerCase().match(LONG_WORD))];
  const asksOfSubject = request.endsWith("?") && (request.match(PROPER_NAME) ?? []).some((name) => rest.includes(name));
  const isOnTopic = asksOfSubject || words.filter((word) => around.has(word)).length >= Math.max(2, words.length / 3);
  return WEIGHT * (Number(BETWEEN_PEOPLE.test(request)) + Number(isOnTopic));
}
