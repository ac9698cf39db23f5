// What the words around a name say of it.
import { anyOf } from "../rules/pattern";
import type { Guess } from "../types";

const MINE = "my|our|mein\\p{L}{0,2}|unser\\p{L}{0,2}|mon|ma|notre|mi|nuestr[oa]|meu|minha|noss[oa]|mi[oa]|mijn|onze";
const RELATION = anyOf(
  "patient|client|customer|tenant|landlord|landlady|lodger|neighbou?r|flatmate|roommate|housemate|student|pupil|teacher",
  "tutor|classmate|colleague|co-?worker|boss|manager|supervisor|employee|intern|accountant|lawyer|solicitor|doctor|gp",
  "dentist|therapist|nurse|carer|nanny|cleaner|plumber|(?:boy|girl)?friend|partner|wife|husband|ex|fianc[eé]e?",
  "(?:grand|step)?(?:son|daughter|child|mother|father)|m[ou]m|dad|sister|brother|aunt|uncle|cousin|niece|nephew",
  "(?:patient|mandant|mieter|vermieter|nachbar|freund|chef|schüler)(?:in|en)?|(?:kund|kolleg)(?:e|en|in)|sohn|tochter",
  "patiente|cliente|locataire|voisine?|collègue|amie?|élève|fils|fille|paciente|inquilin[oa]|vecin[oa]|vizinh[oa]",
  "colega|amig[oa]|alumn[oa]|alun[oa]|hij[oa]|filh[oa]|jef[ea]|chefe|paziente|collega|amic[oa]|huurder|patiënt|klant",
);
const AFTER_RELATION = new RegExp(
  String.raw`(?<!\p{L})(?:(?:${MINE})\s(?:[\p{L}\d-]+\s){0,2}${RELATION}(?:'s name is|,|\s(?:is\s)?(?:called|named))?|my name is)\s(?:\p{L}{2,4}\.?\s)?$`,
  "iu",
);
const GREETING = /(?:^|\n)[> ]*(?:hi|hello|hey|dear|hallo|liebe[r]?|bonjour|ch[eè]re?|hola|estimad[oa]|olá|ciao),? $/iu;
const SIGNATURE =
  /(?:regards|sincerely|faithfully|wishes|cheers|thanks|grüßen?|cordialement|saludos|atentamente|atenciosamente),?[ \r]*\n[\s>]*$/iu;
const TITLE = /(?<!\p{L})(?:Mrs?|Ms|Miss|Mx|Dr|Prof|Herrn?|Frau|Mme|Mlle|Sra?|Srta|Dott)\.?\s$/u;
/** People greet and thank their assistants by name. */
const ASSISTANT = /^(?:claude|gemini|grok|kimi|qwen|copilot|siri|alexa|cortana|bard|manus|lumo|poe|llama|mistral)$/i;

const leadOf = ({ text, start }: Guess): string => text.slice(Math.max(0, start - 80), start);

export const isAssistant = ({ text, start, end }: Guess): boolean => ASSISTANT.test(text.slice(start, end));

export const followsTitle = (guess: Guess): boolean => TITLE.test(leadOf(guess));

export const followsRelation = (guess: Guess): boolean => AFTER_RELATION.test(leadOf(guess));

export const isGreetedOrSigns = (guess: Guess): boolean =>
  (GREETING.test(leadOf(guess)) || SIGNATURE.test(leadOf(guess))) && !isAssistant(guess);

export function isQuoted({ text, start }: Guess): boolean {
  const line = text
    .slice(Math.max(0, start - 2000), start)
    .split("\n")
    .at(-1)!;
  return line.split('"').length % 2 === 0;
}
