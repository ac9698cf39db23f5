import { REGION_FLAG } from "../../text/smuggled";
import { unusual } from "../../text/normalise";
import type { Rule } from "../../types";
import { anyOf, spansOf } from "../pattern";

const JOINING_SCRIPT = String.raw`[\u0590-\u0dff\u0e00-\u109f\u1780-\u18af\ufb1d-\ufdff\ufe70-\ufefc]`;
const EMOJI = String.raw`[\p{Extended_Pictographic}\p{Emoji_Modifier}]`;

/** Where writing needs these characters: emoji, glyph variants, and scripts that join or run right to left. */
const ORDINARY = anyOf(
  REGION_FLAG,
  String.raw`(?<=${EMOJI})[\ufe0e\ufe0f]{0,3}\u200d(?=${EMOJI})`,
  String.raw`(?<=\p{Emoji})[\ufe0e\ufe0f]{1,3}`,
  String.raw`(?<=[^\0-\x7f\p{Variation_Selector}])\p{Variation_Selector}(?!\p{Variation_Selector})`,
  String.raw`(?<=${JOINING_SCRIPT}[\s\p{P}]{0,2})[\u200b-\u200f\u061c]{1,2}`,
  String.raw`[\u200c-\u200f\u061c](?=${JOINING_SCRIPT})`,
  String.raw`(?<=\p{L})\u00ad(?=\p{L})|^\ufeff`,
);
const UNSEEN = String.raw`(?:\p{Default_Ignorable_Code_Point}|[^\P{Cc}\t\n\v\f\r\x85])`;
const RUN = new RegExp(`(?=${UNSEEN}|\\u{1f3f4})(?:${ORDINARY}|(?<value>${UNSEEN}{1,100000}))`, "gu");

/** The one rule that reads the text as given, since normalising removes what it looks for. */
export const invisible: Rule = {
  id: "injection.invisible",
  category: "injection",
  group: "invisible",
  title: "Invisible characters",
  reason: "Characters that cannot be seen can make a text read differently to a person and to a model.",
  examples: {
    match: ["pay\u200bpal", "invoice\u202efdp.exe", "bell\u0007"],
    ignore: ["\u{1f469}\u200d\u{1f4bb} \u2764\ufe0f", "می\u200cخواهم", "two\tcolumns\r\n"],
  },
  find: (text) => spansOf(text, RUN, ({ match }) => match.groups?.value !== undefined, unusual(text)),
};
