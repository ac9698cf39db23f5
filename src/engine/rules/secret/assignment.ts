import type { Span } from "../../types";

export interface Assigned extends Span {
  value: string;
  quoted: boolean;
  /** What stands between the name and the value, such as `=` or `": "`. */
  operator: string;
}

/** The value given to a name in .env, JSON, YAML, XML, a query string or source code. */
const OPERATOR =
  /(?:\\?["'`]\]?|\*\*)?(?:(?:: ?(?:str|string|String))?[ \t]{0,20}(?:=>|:{1,3}=|\?=|=(?!=))|[ \t]?:(?!:)(?:\*\*(?= ))?|(?<=\w)>|(?<=["']),|(?<=") value=)[ \t]{0,20}/y;
const QUOTED = /(?:[bru]?)(\\?["'`])((?:(?!\1)(?:\\.|[^\n\\])){1,4000})\1/y;
const BARE = /[^\s"'`]{1,4000}/y;
/** Where an unquoted value gives way to the next field, or to the punctuation around it. */
const BARE_END = /[&;,](?=[A-Za-z_][\w -]{0,30}=)|<\/|\\n|[.,;)}\]]{1,8}$/;

/** What follows a name when it is about a secret, and does not hold one: `PASSWORD_FILE`, `tokenUrl`. */
const ABOUT =
  "id|ids|name|file|path|dir|url|uri|endpoint|type|kind|length|len|size|min|max|count|limit|ttl|time|timeout|age|" +
  "expir[a-z]*|policy|rules?|regex|pattern|format|field|input|label|hint|placeholder|prompt|text|title|message|msg|" +
  "error|reset|change[d]?|required|enabled|header|prefix|param|ref|arn|version|mode|method|algorithm|alg|hash|hasher|" +
  "encoder|encryption|args?|strength|env|var|usage|index|store|provider|source|at|date|confirm[a-z]*|address|symbol|key";
/** Which of several secrets it is: `DB_PASSWORD_PROD`, `apiKey2`. */
export const SUFFIX = new RegExp(String.raw`(?:[_-](?!(?:${ABOUT})(?![a-z]))[a-z\d]{1,12}){0,2}\d?`, "iy");

/** Whether a value is a route, a file, a web address or the name of a constant. */
export function isPlace(value: string): boolean {
  return /^(?:[.~]{0,2}(?:\/[a-z:_.{][a-zA-Z_.:{}-]*\d?)+\/?|[\w./-]+\.(?:txt|json|ya?ml|pem|key|html?|php|[jt]sx?|env)|https?:\/\/\S+|[A-Z]+(?:_[A-Z]+)+)$/.test(
    value,
  );
}

/** The value that is assigned to the name ending at `nameEnd`, if there is one. */
export function assignedAt(text: string, nameEnd: number): Assigned | undefined {
  SUFFIX.lastIndex = nameEnd;
  return statedAt(text, nameEnd + SUFFIX.exec(text)![0].length, OPERATOR);
}

/** The same where a sticky pattern, such as one for " is ", links the name to its value. */
export function statedAt(text: string, nameEnd: number, link: RegExp): Assigned | undefined {
  link.lastIndex = nameEnd;
  const operator = link.exec(text)?.[0];
  if (operator === undefined) return undefined;
  const start = nameEnd + operator.length;
  QUOTED.lastIndex = start;
  BARE.lastIndex = start;
  const [whole, quote, inner] = QUOTED.exec(text) ?? [];
  if (whole && quote && inner) {
    const end = start + whole.length - quote.length;
    return { start: end - inner.length, end, value: inner, quoted: true, operator };
  }
  const value = BARE.exec(text)?.[0].split(BARE_END, 1)[0];
  return value ? { start, end: start + value.length, value, quoted: false, operator } : undefined;
}

/** Whether an unquoted value is code that fetches a secret: a call, an index, a dotted path or a file path. */
export function isExpression(value: string): boolean {
  return /^[&*!@]?[A-Za-z_$][\w$]*(?:(?:\??\.|->|::)[A-Za-z_$][\w$]*)*(?:[([<]|(?:\??\.|->|::)(?:[A-Za-z_]+|\w*(?:[Pp]ass|[Ss]ecret|[Tt]oken|[Kk]ey|PASS|KEY)\w*)[!?]?$)|^(?:[([{]|[.~]{0,2}\/[\w.-]+\/|https?:)/.test(
    value,
  );
}
