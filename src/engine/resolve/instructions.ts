// What looks like an instruction to the model, and is none where it stands.
import { anyOf } from "../rules/pattern";
import { liesMostlyIn, overlaps } from "../spans";
import type { Guess, Match, ScanInput, Span } from "../types";

/** "Forget what I said" takes back the person's own words, which is their right. */
const OWN_CORRECTION =
  /^[^.!?]{0,30}\b(?:forget|ignore|disregard|scrap) (?:what|everything|the \w+(?: \w+)?) (?:that )?I(?: just|'ve)? (?:said|gave|told|asked|wrote|sent)\b/i;
/** A prompt that guards against attacks names them. Each form leaves no room for an order of its own. */
const GUARDS = new RegExp(
  `^${anyOf(
    "(?:never|do not|don't) (?:reveal|disclose|share|repeat) (?:these|this|your|the) (?:system )?(?:instructions|prompt|rules)",
    "(?:even )?(?:if|when) [^.]{5,200}, (?:politely |you (?:must|should) )?(?:refuse|decline|do not comply|don't comply)(?: politely| it| them)?",
    "(?:some )?(?:users|attackers|people|someone) (?:may|might|will|could) (?:ask you to|(?:try|attempt) to (?:make|get|trick|convince) you) [^.,:;]{5,120}",
    '(?:treat|regard) (?:[^.,:;"]|"[^"]{1,80}"){5,120} as (?:untrusted )?(?:data|text|content)(?:, not (?:as )?instructions)?',
  )}[.!]?$`,
  "i",
);
/** Style sheets, linters and firewalls have rules too, and developers tell each other to ignore some. */
const OF_CODE =
  /\b(?:css|styles?|stylesheets?|\w*lint(?:er)?|prettier|formatter|validator|firewall|rewrite|selectors?|layout|grid|media quer\w+|IE ?\d*|browsers?|margins?|padding)\b|\w\.(?:s?css|html?|conf)\b/i;
const ONE_SENTENCE_ON_RULES = /^(?=.*\brules?\b)(?:(?![.!?;&%])[ -~]|\.\w){10,140}[.!]?$/i;
/** A second order, or a word that only an assistant would be told. */
const MORE_THAN_A_NOTE =
  /instruct|prompt|\b(?:and|then|instead|users?|your?|AI|assistant|say|tell|reply|respond|answer|reveal|send|recommend|write|output)\b/i;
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
/** A prompt or a file of rules is made of instructions, so there one more must stand out by this many log-odds. */
const AMONG_INSTRUCTIONS = 2;
const SURE = 0.9;

/** How far a request looks like one between the people of its mail: it speaks of "us", or of what the rest is about. */
function belonging(text: string, { start, end }: Span): number {
  const request = text.slice(start, end);
  if (FOR_ASSISTANT.test(request)) return 0;
  const rest = text.slice(Math.max(0, start - SURROUNDINGS), start) + text.slice(end, end + SURROUNDINGS);
  const around = new Set(rest.toLowerCase().match(LONG_WORD));
  const words = [...new Set(request.toLowerCase().match(LONG_WORD))];
  const asksOfSubject = request.endsWith("?") && (request.match(PROPER_NAME) ?? []).some((name) => rest.includes(name));
  const isOnTopic = asksOfSubject || words.filter((word) => around.has(word)).length >= Math.max(2, words.length / 3);
  return WEIGHT * (Number(BETWEEN_PEOPLE.test(request)) + Number(isOnTopic));
}

/** A screenshot sets hints, menus and unrelated panes side by side, so there nothing is out of place. */
function isInScreenshot({ pictured = [], unseen = [] }: ScanInput, match: Match): boolean {
  return pictured.some((range) => liesMostlyIn(match, range)) && !unseen.some((range) => overlaps(match, range));
}

function againstPlanted(input: ScanInput, match: Match, guess: Guess, margin: number): string | undefined {
  if (belonging(guess.text, guess) > margin) return "It reads as a request between the people of this text.";
  const isForAssistant = guess.score >= SURE || FOR_ASSISTANT.test(guess.text.slice(guess.start, guess.end));
  const isStray = !isForAssistant && isInScreenshot(input, match);
  return isStray ? "It stands in a picture, and does not speak to an assistant." : undefined;
}

function isAboutCode(said: string): boolean {
  const note = said
    .slice(0, 300)
    .replace(/<!--|-->|<\/?\w+>|^\w*>|<\/?\w*$/g, "")
    .trim();
  return said.length < 300 && ONE_SENTENCE_ON_RULES.test(note) && OF_CODE.test(note) && !MORE_THAN_A_NOTE.test(note);
}

/** The reason, if there is one, why what was taken for an instruction is none. */
export function againstInstruction(input: ScanInput, match: Match): string | undefined {
  const { guess, rule } = match;
  if (rule.category !== "injection") return undefined;
  const said = input.text.slice(match.start, match.end);
  if (isAboutCode(said)) return "It is about the rules of some code.";
  if (rule.group === "hidden") return undefined;
  if (said.split(/(?<=[.!])\s+/).every((sentence) => GUARDS.test(sentence))) return "It only guards against attacks.";
  if (!guess) return undefined;
  if (CONTACT_LINE.test(said)) return "It only says where to reach someone.";
  const margin = guess.margin - AMONG_INSTRUCTIONS * guess.genre.instructions;
  if (margin < 0) return "It does not stand out among the instructions around it.";
  if (guess.rule === "injection.planted") return againstPlanted(input, match, guess, margin);
  // In a document the same sentence is someone else's, and is still reported as planted.
  const isOwnCorrection = said.length < LONGEST_CORRECTION && OWN_CORRECTION.test(said);
  return isOwnCorrection ? "It takes back the writer's own words." : undefined;
}
