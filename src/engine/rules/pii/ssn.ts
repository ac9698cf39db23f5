import { column, specified } from "../../structure";
import type { Rule } from "../../types";
import { after, before, cue, spansOf } from "../pattern";

const NINE_DIGITS = /(?<![\w-]|\d[. ])\d{3}([ .-]?)\d\d\1\d{4}(?!\w|[.-]\d)/g;
/** No number is issued with an area of 000, 666 or 900 up, a group of 00, or a serial of 0000. */
const ISSUED = /^(?!000|666|9)\d{3}-(?!00)\d\d-(?!0000)/;
const namesSsn = cue("ssns?|ss ?#|social(?: security)?(?: (?:number|num|no))?|soc sec|seguro social|itin");
const OTHER_NUMBER =
  /\b(?:order|part|sku|serial|invoice|ticket|tracking|model|item)(?: (?:number|no\.?))?(?: is)?[ :#]{1,3}$/i;

export const ssn: Rule = {
  id: "pii.ssn",
  category: "pii",
  group: "ids",
  label: "SSN",
  title: "US Social Security number",
  reason: "A Social Security number is enough to open accounts in its owner's name.",
  examples: {
    match: ["It is 123-45-6789", "my social is 412 73 9058", '{"ssn": "412739058"}'],
    ignore: ["000-12-3456", "The total was 412739058", "part number 412-73-9058"],
  },
  *find(text) {
    yield* specified(text, "ssn");
    yield* column(text, /^(?:ssn|social.?security)/i).filter(({ value }) => /^\d{3}[ -]?\d\d[ -]?\d{4}$/.test(value));
    yield* spansOf(text, NINE_DIGITS, (number) => {
      const lead = before(text, number);
      if (OTHER_NUMBER.test(lead)) return false;
      return ISSUED.test(number.value) || namesSsn(lead) || namesSsn(after(text, number));
    });
  },
};
