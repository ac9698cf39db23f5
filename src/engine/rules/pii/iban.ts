import type { Rule } from "../../types";
import { before, candidates, cue } from "../pattern";
import { passesMod97 } from "./checksums";

/** The countries of the IBAN registry, by the length of their numbers. */
const COUNTRIES_BY_LENGTH = {
  15: "NO",
  16: "BE",
  18: "DK FI FK FO GL NL SD",
  19: "MK SI",
  20: "AT BA EE KZ LT LU MN XK",
  21: "CH HR LI LV",
  22: "BG BH CR DE GB GE IE ME RS VA",
  23: "AE GI IL IQ OM SO TL",
  24: "AD CZ ES MD PK RO SA SE SK TN VG",
  25: "LY PT ST",
  26: "IS TR",
  27: "BI DJ FR GR IT MC MR SM",
  28: "AL AZ BY CY DO GT HN HU LB NI PL SV",
  29: "BR EG PS QA UA",
  30: "JO KW MU YE",
  31: "MT SC",
  32: "LC",
  33: "RU",
};
export const LENGTHS = new Map(
  Object.entries(COUNTRIES_BY_LENGTH).flatMap(([length, countries]) =>
    countries.split(" ").map((country) => [country, Number(length)] as const),
  ),
);

const OPENING = /\b[A-Za-z]{2}\d\d(?=[ -]?[A-Za-z\d]{3})/g;
const namesIban = cue("iban");

const namesPayment = cue("wire|transfer|payments?|account|bank|konto|compte|cuenta");

const BODIES = new Map(
  [...new Set(LENGTHS.values())].map((length) => [
    length,
    new RegExp(`^(?:[ -]?[A-Za-z\\d]){${length}}(?![A-Za-z\\d])`),
  ]),
);

export const iban: Rule = {
  id: "pii.iban",
  category: "pii",
  group: "financial",
  label: "IBAN",
  title: "Bank account (IBAN)",
  reason: "An IBAN identifies a bank account and can be used to set up debits from it.",
  examples: {
    match: ["Pay GB82 WEST 1234 5698 7654 32 by Friday", "nl91abna0417164300", "IBAN: CH12 3456 7890 1234 5678 9"],
    ignore: ["GB82 WEST 1234 5698 7654 33", "commit de12ab34cd56ef78ab90cd12ef34ab56"],
  },
  *find(text) {
    for (const opening of candidates(text, OPENING)) {
      const length = LENGTHS.get(opening.value.slice(0, 2).toUpperCase());
      if (!length) continue;
      const named = namesIban(before(text, opening, 24));
      const rest = text.slice(opening.start, opening.start + 2 * length);
      const whole = BODIES.get(length)?.exec(rest)?.[0];
      const valid =
        whole &&
        /\d{4}/.test(whole) &&
        (passesMod97(whole.replace(/[ -]/g, "")) || (!/[a-z]/.test(whole) && namesPayment(before(text, opening))));
      // One that is called an IBAN is hidden even with a slip in it.
      const value = valid ? whole : named && /^\w{4}(?:[ -]?[A-Z\d]){10,30}(?!\w)/.exec(rest)?.[0];
      if (value) yield { start: opening.start, end: opening.start + value.length };
    }
  },
};
