import type { Span } from "../types";
import { isEponym } from "./eponyms";

/** Cards and direct debits pay firms, many of which are called after their founders. */
const PAYS_FIRM = /\b(?:card (?:payment|purchase)|debit card|direct debit|contactless|POS|DD)(?: (?:to|at))? +$/i;
const BYLINE =
  /\b(?:reporting|editing|photographs?|photo|illustration|translated|directed) by(?: [^.\n]{3,40} and)? $/i;
const CITED = /^,? et al\b/;
/** A town before its state, or an employer before the years worked there. */
const NO_PERSON_BEFORE =
  /^, (?:A[KLRZ]|C[AOT]|FL|GA|I[ADLN]|K[SY]|LA|M[EINOT]|N[CDEHJMVY]|O[HKR]|SC|T[NX]|UT|VA|W[AI])\b|^(?:,| \||) \(?(?:19|20)\d\d ?[-–] ?(?:(?:19|20)\d\d|[Pp]resent)\b/;
/** People greet, thank and compare their assistants by name. With a title or a relation before it, it is a person's. */
const ASSISTANT = /^(?:claude|gemini|grok|kimi|qwen|copilot|siri|alexa|cortana|bard|manus|lumo|poe|llama|mistral)$/i;
const LEADS_TO_PERSON =
  /\b(?:(?:my|our|his|her|mon|ma|notre|meine?[mnr]?|mi)(?: \p{L}+){1,2}|mrs?|ms|dr|m|herrn?|frau)[.,]? $/iu;
/** A line of a bibliography has a year, and says where the work is. */
const YEAR = /\b(?:19|20)\d\d\b/;
const LOCATES_WORK = /\b(?:doi\b|arXiv|ISBN|pp\. ?\d|vol\. ?\d|Proc\.)|\d\(\d{1,2}\), ?\d/;
const LONGEST_REFERENCE = 300;

/** Whether a name stands where only a firm, a place, an assistant or a published author does. */
export function isPublicPlace(text: string, { start, end }: Span): boolean {
  const before = text.slice(Math.max(0, start - 70), start);
  const restOfLine = text.slice(end, end + LONGEST_REFERENCE).split("\n", 1)[0]!;
  const isInReference =
    /^(?:[,.]| and | &| \()/.test(restOfLine) && YEAR.test(restOfLine) && LOCATES_WORK.test(restOfLine);
  const name = text.slice(start, end);
  const hasTitle = LEADS_TO_PERSON.test(before);
  return (
    (ASSISTANT.test(name) && !hasTitle) ||
    isEponym(name, restOfLine, hasTitle) ||
    PAYS_FIRM.test(before) ||
    BYLINE.test(before) ||
    CITED.test(restOfLine) ||
    NO_PERSON_BEFORE.test(restOfLine) ||
    isInReference
  );
}
