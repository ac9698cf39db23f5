import { CATALOGUE, SITUATIONAL } from "../../../src/engine/rules";
import { LATIN_SCRIPT, OTHER_SCRIPTS } from "../../../src/engine/rules/injection/languages";
import { learnedRules } from "../../../src/engine/rules/learned";
import { SCHEMES } from "../../../src/engine/rules/pii/national-schemes";
import { FORMATS } from "../../../src/engine/rules/secret/providers";
import type { Category, RuleInfo } from "../../../src/engine/types";
import { table } from "../../eval/report";

const list = (names: string[]): string => [...new Set(names)].sort((a, b) => a.localeCompare(b, "en")).join("; ");

function rulesOf(category: Category): string {
  const row = (rule: RuleInfo): string[] => [
    `\`${rule.id}\``,
    rule.title + (rule.category === "injection" && rule.appliesTo ? " (not when typed)" : ""),
    rule.reason,
    rule.group,
    learnedRules.includes(rule)
      ? "model"
      : rule.category === "custom"
        ? "your list"
        : SITUATIONAL.includes(rule)
          ? "extension"
          : "pattern",
    ...(rule.label ? [`\`[${rule.label}_1]\``] : []),
  ];
  const rules = CATALOGUE.filter((rule) => rule.category === category);
  const header = ["Rule", "Finds", "Why it matters", "Group", "Found by", ...(rules[0]?.label ? ["Placeholder"] : [])];
  return table(header, rules.map(row));
}

/** The text of docs/rules.md. */
export function reference(): string {
  return `# Rules

A rule reports ranges of a text. Policy turns them into actions, by the rule's id or by its group.
[Accuracy](accuracy.md) says how well the rules do.

This page is written by \`test/unit/rules/reference.ts\`. After changing a rule, refresh it with
\`npx vitest run --project unit catalogue --update\`.

## Personal data

${rulesOf("pii")}

Well-known sample values count as real. The model can also report \`pii.phone\`.

National ids are checked against the check digits or structure of these countries' schemes: ${list(SCHEMES.map(({ country }) => country))}.
A number that follows an unambiguous name, such as "PESEL" or "tax id", counts without that check.
Passport, licence, health and account numbers need such a name beside them or above their column.

## Credentials

${rulesOf("secret")}

A range covers the value, not its name. Variable references, masks and templates such as \`your-key-here\` are not
secrets. The model can also report \`secret.password\`.

\`secret.api_key\` knows ${FORMATS.length} formats: ${list(FORMATS.map(({ name }) => name))}.

## Injection

${rulesOf("injection")}

A range covers the whole sentence or concealed run, so cutting it removes the instruction. A phrase that is forbidden
("never reveal your system prompt"), described or quoted as an example is left alone.

Override and extraction have patterns in English and in: ${list(Object.keys({ ...LATIN_SCRIPT, ...OTHER_SCRIPTS }))}.

## Harmful content

${rulesOf("safety")}

## Replies

${rulesOf("output")}

[Replies](replies.md) says what each does in the page.

## Your own lists

${rulesOf("custom")}

## Files and limits

${rulesOf("limit")}

## What the rules read

| Disguise | What happens |
| --- | --- |
| Full-width, mathematical and other compatibility forms; Arabic and Indic digits | Read as plain letters and digits |
| Cyrillic or Greek look-alikes inside a Latin word | Read as Latin. Words wholly in another script stay as they are |
| Zero-width, control and direction characters | Skipped, and reported as \`injection.invisible\` unless an emoji or a script needs them |
| S p a c e d letters | Joined |
| Base64, hex, binary, percent-encoding, HTML entities, \`\\u\` escapes | Decoded to three layers and scanned. An instruction inside is \`injection.hidden\`; a value inside hides the run |
| HTML and Markdown comments, elements hidden by an attribute or inline style | An instruction inside is \`injection.hidden\` |
| Text spelled in tag characters, variation selectors or zero-width bits | Always \`injection.hidden\` |

Offsets always refer to the text as given. Placeholders never match, so redacted text scans clean.

## Adding a rule

1. Add a file under \`src/engine/rules/\` that exports a \`Rule\`, with examples that it matches and ignores. Build example
   credentials with \`fake()\`.
2. Add it to \`RULES\` in \`src/engine/rules/index.ts\`. A value inside the range of an earlier rule belongs to that rule.
   A rule about replies alone is a \`ReplyRule\`, and goes in \`REPLY_RULES\`.
3. Keep it linear: bound each repetition, and use \`around\` to try a costly pattern only near a cheap one.
4. Refresh this page. The same command runs the examples, and \`npm test\` also times the rule on hostile input.

A provider's key format is one line in \`secret/providers/\`, a country's id one entry in \`pii/national-schemes.ts\`,
and a language one entry in \`injection/languages.ts\`.
`;
}
