import type { Span } from "../types";

/** Cards and direct debits pay firms, many of which are called after their founders. */
const PAYS_FIRM = /\b(?:card (?:payment|purchase)|debit card|direct debit|contactless|POS|DD)(?: (?:to|at))? +$/i;
const BYLINE =
  /\b(?:reporting|editing|photographs?|photo|illustration|translated|directed) by(?: [^.\n]{3,40} and)? $/i;
const CITED = /^,? et al\b/;
/** A town before its state, an employer before the years worked there, or a doctor whom a finding is called after. */
const NO_PERSON_BEFORE =
  /^, (?:A[KLRZ]|C[AOT]|FL|GA|I[ADLN]|K[SY]|LA|M[EINOT]|N[CDEHJMVY]|O[HKR]|SC|T[NX]|UT|VA|W[AI])\b|^(?:,| \||) \(?(?:19|20)\d\d ?[-–] ?(?:(?:19|20)\d\d|[Pp]resent)\b|^(?:'s)? (?:sign (?:is )?(?:negative|positive|present|absent)|reflex|syndrome|disease|palsy)\b/;
/** A line of a bibliography has a year, and says where the work is. */
const YEAR = /\b(?:19|20)\d\d\b/;
const LOCATES_WORK = /\b(?:doi\b|arXiv|ISBN|pp\. ?\d|vol\. ?\d|Proc\.)|\d\(\d{1,2}\), ?\d/;
const LONGEST_REFERENCE = 300;

/** Whether a name stands where only a firm, a place or a published author does. */
export function isPublicPlace(text: string, { start, end }: Span): boolean {
  const before = text.slice(Math.max(0, start - 70), start);
  const restOfLine = text.slice(end, end + LONGEST_REFERENCE).split("\n", 1)[0]!;
  const isInReference =
    /^(?:[,.]| and | &| \()/.test(restOfLine) && YEAR.test(restOfLine) && LOCATES_WORK.test(restOfLine);
  return (
    PAYS_FIRM.test(before) ||
    BYLINE.test(before) ||
    CITED.test(restOfLine) ||
    NO_PERSON_BEFORE.test(restOfLine) ||
    isInReference
  );
}
