import { column } from "../../structure";
import { SECRET_DATA, type Field } from "../../structure/field";
import type { Rule } from "../../types";
import { before, candidates } from "../pattern";
import { assignedAt, isExpression, isPlace, statedAt, SUFFIX, type Assigned } from "./assignment";
import { fake } from "./fake";
import { randomAfterWord } from "./near-word";
import { isStandIn, looksRandom, UUID } from "./stand-in";

const NAME =
  /(?:secret(?:[_-]?key[_-]?base)?|token|key|credentials?|auth|sig(?<=[?&]...)|signature(?<=amz-.{9}))(?![a-z])/gi;
const TELLING_KEY =
  /(?:api|access|secret|private|auth|app|account|master|signing|encryption|licen[cs]e|subscription|service|client|shared|consumer|admin|role|aes|hmac|jwt|data)[ _.-]?$|[A-Z]_$|[?&]$/i;
const PUBLIC =
  /(?:public|publishable|pub|gpg|pgp|site|primary|foreign|cache|partition|sort|idempotency|page|next|continuation|sync|s3|object|row)[ _.-]?$/i;
const IN_PROSE = /(?: (?:for|of|from)(?: [\w.-]{1,30}){1,3}?)?(?: is:?| was|:)? /y;
const TOKEN_CHARACTERS = /^[\w+/=.~:%!@#$^&*()|-]+$/;
/** Contract addresses are called tokens too. */
const PUBLIC_VALUE = /^(?:0x[0-9a-f]{40}$|pk_|arn:|sha\d*[:-]|[\d.:TZ-]+$)/i;

const RESOURCE_NAME = /^[a-z]+(?:[-./:][a-z\d]+)+$/;

/** Runs of digits do not look random, and neither are they words. */
const isMostlyFigures = (value: string): boolean =>
  /[a-z]/i.test(value) && value.replace(/\D/g, "").length >= 0.4 * value.length && new Set(value).size >= 10;

/** No name in code runs on this long in one case, or has this many digits in a row. */
const isUnbroken = (value: string): boolean =>
  /[a-z]{24}|[A-Z]{24}|[a-zA-Z]\d{5}|^(?=.*\d)[a-z\d]{24,}$/.test(value) &&
  new Set(value).size >= 14 &&
  !value.includes("/");

function isSecret(name: string, lead: string, { value, quoted, operator }: Assigned): boolean {
  if (value.length < 8 || !TOKEN_CHARACTERS.test(value) || PUBLIC_VALUE.test(value) || PUBLIC.test(lead)) return false;
  if (isStandIn(value) || isPlace(value) || (!quoted && isExpression(value))) return false;
  // A bare "key" is any dictionary's, so it takes a longer value to convince.
  if (/^key$/i.test(name) && !TELLING_KEY.test(lead)) {
    return (
      value.length >= 24 &&
      !UUID.test(value) &&
      /^[\w+-]+(?:\.[\w-]{16,})?=*$/.test(value) &&
      looksRandom(value) &&
      !/["']$/.test(lead)
    );
  }
  if (value.length >= 16 && looksRandom(value)) return true;
  if (value.length >= 24 && isMostlyFigures(value.slice(0, 200))) return true;
  if (value.length >= 24 && isUnbroken(value.slice(0, 200))) return true;
  if (name === "SECRET" && operator === "=" && /^[a-z\d]+$/.test(value)) return true;
  // People choose a secret as they choose a password.
  const chosen = /[=:]/.test(operator) && /\d/.test(value) && /[a-z]/i.test(value) && !RESOURCE_NAME.test(value);
  return chosen && /(?:secret(?:.?key)?|api.?key)$/i.test(lead + name);
}

const LABEL = new RegExp(
  `(${SECRET_DATA}|secret|token|key|credentials?|auth(?:orization)?|cookie|session(?:.?id)?)${SUFFIX.source}$`,
  "i",
);

function isSecretField({ label, value, start, end }: Field): boolean {
  if (label === SECRET_DATA) return !isStandIn(value);
  const { 1: name = "", index } = LABEL.exec(label)!;
  const bare = value.replace(/^(?:Bearer|Basic|Token) /, "");
  return isSecret(name, label.slice(0, index), { start, end, value: bare, quoted: true, operator: "=" });
}

export const token: Rule = {
  id: "secret.token",
  category: "secret",
  group: "credentials",
  label: "SECRET",
  title: "Secret or token",
  reason: "Its name and its look say that it grants access to something.",
  examples: {
    match: [`AWS_SECRET_ACCESS_KEY=${fake(40)}`, `client_secret: "${fake(32, "hex")}"`, `my api key is ${fake(24)}`],
    ignore: [
      "const token = await getToken();",
      "API_KEY=your_api_key_here",
      `public_key = "${fake(40)}"`,
      "secret: database-credentials",
    ],
  },
  *find(text) {
    for (const name of candidates(text, NAME)) {
      const found = assignedAt(text, name.end) ?? statedAt(text, name.end, IN_PROSE);
      if (found && isSecret(name.value, before(text, name, 20), found)) yield found;
    }
    yield* column(text, LABEL).filter(isSecretField);
    yield* randomAfterWord(text);
  },
};
