import { participants } from "../../structure/participants";
import { around } from "../../text/search";
import type { Rule } from "../../types";
import { anyOf, candidates } from "../pattern";
import { isPersonsName } from "./name-shape";

const CAPITALS = "[A-Z][A-Z'-]{1,24}";
const NOT_REFERENCE = String.raw`(?!(?:REF|REFERENCE|ON|FOR|CONF|VIA|ID|RENT)\b)`;
const TITLE = "(?:MR|MRS|MS|MISS|MSTR|DR)";
/** Banks and airlines write in capitals, which hides from the model where a name begins and ends. */
const IN_CAPITALS = [
  new RegExp(String.raw`\b${CAPITALS}/${CAPITALS}(?: ${CAPITALS})??(?= ?${TITLE}\b)`, "g"),
  new RegExp(
    String.raw`\b(?:MR|MRS|MISS|MS(?= [A-Z] )) (?<value>(?:[A-Z] ){1,3}${CAPITALS}|${CAPITALS} ${CAPITALS})\b`,
    "g",
  ),
  new RegExp(
    String.raw`\b${anyOf("ZELLE|VENMO|E-TRANSFER|FASTER PAYMENTS?|BIZUM|PIX|SWISH|STANDING ORDER|BANK TRANSFER")}` +
      String.raw`(?: PAYMENT| TRANSFER)? (?:TO|FROM|DE|A) (?<value>(?:[A-Z] ){1,2}${CAPITALS}|${CAPITALS}(?: ${NOT_REFERENCE}${CAPITALS}){1,2})\b`,
    "g",
  ),
];

export const namedPerson: Rule = {
  id: "pii.named_person",
  category: "pii",
  group: "personal",
  label: "PERSON",
  title: "Name in a mail, a chat or a statement",
  reason: "It says who wrote, spoke, attended, travelled or paid.",
  examples: {
    match: [
      "Cc: Haddad, Leila <lh@example.org>",
      "Present: Owen Pryce, Mei Tanaka and Jo",
      "[03/02/2026, 18:40] Rafa: running late",
      "1. OKAFOR/NGOZI MRS",
    ],
    ignore: [
      "From: Acme Support <help@example.org>",
      "From: London Euston\nTo: Glasgow Central",
      "[10:02:11] INFO: started\n[10:02:12] INFO: ready",
      "STANDING ORDER TO CITY COUNCIL",
    ],
  },
  *find(text) {
    const nearCapitals = around(text, /[A-Z]{2}[ /][A-Z]/g, 80);
    const inCapitals = IN_CAPITALS.flatMap((pattern) => [...candidates(text, pattern, nearCapitals)]);
    for (const name of [...participants(text), ...inCapitals]) if (isPersonsName(name.value)) yield name;
  },
};
