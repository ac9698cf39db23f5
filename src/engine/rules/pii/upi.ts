import { around } from "../../text/search";
import type { Rule } from "../../types";
import { before, spansOf } from "../pattern";

const ADDRESS = /(?<![\w.@/-])[a-z\d][\w.-]{2,50}@(?<handle>[a-z]{3,20})(?![\w@-]|\.\w)/gi;
/** The handles of the large payment apps. */
const KNOWN_HANDLE =
  /^(?:ok(?:axis|sbi|icici|hdfcbank|bizaxis)|ybl|ibl|axl|y?apl|upi|paytm|pt(?:yes|sbi|axis|hdfc)|wa(?:axis|sbi|icici|hdfcbank)|sbi|icici|hdfcbank|axisbank|axisb|kotak|yesbank|pnb|ikwik|freecharge|jupiteraxis|naviaxis|superyes|fbl)$/i;
const NAMES_IT = /\b(?:upi|vpa|gpay|phonepe|bhim)\b|यूपीआई/i;

export const upi: Rule = {
  id: "pii.upi",
  category: "pii",
  group: "financial",
  label: "UPI",
  title: "UPI id",
  reason: "A UPI id leads to a person's name and bank account, and often holds their phone number.",
  examples: {
    match: ["send it to meera.n@okhdfcbank", "UPI: 9812345670@newbank"],
    ignore: ["npm install react@latest", "ssh root@localhost"],
  },
  find: (text) =>
    spansOf(
      text,
      ADDRESS,
      (found) => KNOWN_HANDLE.test(found.match.groups!.handle!) || NAMES_IT.test(before(text, found, 24)),
      around(text, /@/g, 60),
    ),
};
