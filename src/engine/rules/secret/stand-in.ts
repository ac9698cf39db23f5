import { anyOf } from "../pattern";

const VARIABLE = anyOf(
  String.raw`\$[{(].*`,
  String.raw`\$[A-Za-z_][A-Za-z_]*\d?`,
  String.raw`\$env:\w+`,
  String.raw`[#%]?\{.*`,
  String.raw`<.*>|<[A-Za-z_ -]+|\[.*\]|\[[A-Z_]+\d*`,
  String.raw`%\w+%|%\(?\w*\)?s|[:@][a-z_]+|\?`,
);
const CREDENTIAL = "(?:pass(?:word|wd)?|pwd|secret|token|key)";
const TEMPLATE = anyOf(
  String.raw`.*(?:x{5}|0{20}|\*{3}|\.{3}|•{3}|_{4}).*|x+`,
  String.raw`(?:.*[^a-z])?(?:your|insert|enter|replace|placeholder|redacted|dummy|example|sample)(?:[^a-z].*|.*${CREDENTIAL}.*)?`,
  String.raw`.*${CREDENTIAL}[_ -]?(?:goes[_ -]?)?here`,
  String.raw`(?:(?:my|the|a|some|new|old|db|user|test|fake|api|access|auth|client|secret)[_ -]?){0,3}${CREDENTIAL}`,
  "change[_-]?(?:me|it|this)|todo|tbd|n/a|none|null|nil|undefined|true|false|empty|hidden|required|optional",
);
const STAND_IN = new RegExp(`^${anyOf(VARIABLE, TEMPLATE)}$`, "i");

export const UUID = /^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-/i;

/** Whether a value only marks where a secret goes: a variable, a mask, or words such as `your-key-here`. */
export function isStandIn(value: string): boolean {
  return STAND_IN.test(value.slice(0, 200));
}

/** Whether a value looks drawn at random, as opposed to a word, a name in code or a path. */
export function looksRandom(value: string): boolean {
  const sample = value.slice(0, 200);
  if (new Set(sample).size < Math.min(8, sample.length / 2)) return false;
  if (/^(?:[A-Z\d]{20,}|[a-z\d]{20,})$/.test(sample) && /\d\D+\d+\D/.test(sample)) return true;
  // Random text keeps changing between digits, capitals and small letters. Words and names run on.
  const runs = sample.match(/[A-Z]?[a-z]+|[A-Z]+|\d+/g) ?? [];
  const average = runs.join("").length / runs.length;
  return /^[0-9a-f-]+$/i.test(sample)
    ? /\d/.test(sample) && /[a-f]/i.test(sample)
    : average < (/\d/.test(sample) ? 3.6 : 2.8);
}
