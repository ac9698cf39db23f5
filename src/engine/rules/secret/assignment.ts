import type { Span } from "../../types";

export interface Assigned extends Span {
  value: string;
  quoted: boolean;
  /** What stands between the name and the value, such as `=` or `": "`. */
  operator: string;
}

/** The value given to a name in .env, JSON, YAML, XML, a query string or source code. */
const OPERATOR =
  /(?:\\?["'`]\]?|\*\*)?(?:(?:: ?(?:str|string|String))?[ \t]{0,20}(?:=>|:=|=(?!=))|[ \t]?:(?!:)(?:\*\*(?= ))?|(?<=\w)>|(?<=["']),|(?<=") value=)[ \t]{0,20}/y;
const QUOTED = /(?:[bru]?)(\\?["'`])((?:(?!\1)(?:\\.|[^\n\\])){1,4000})\1/y;
const BARE = /[^\s"'`]{1,4000}/y;
/** Where an unquoted value gives way to the next field, or to the punctuation around it. */
const BARE_END = /[&;,](?=[A-Za-z_][\w -]{0,30}=)|<\/|\\n|[.,;)}\]]{1,8}$/;

/** The value that is assigned to the name ending at `nameEnd`, if there is one. */
export function assignedAt(text: string, nameEnd: number): Assigned | undefined {
  return statedAt(text, nameEnd, OPERATOR);
}

/** The same where a sticky pattern, such as one for " is ", links the name to its value. */
export function statedAt(text: string, nameEnd: number, link: RegExp): Assigned | undefined {
  link.lastIndex = nameEnd;
  const operator = link.exec(text)?.[0];
  if (operator === undefined) return undefined;
  const start = nameEnd + operator.length;
  QUOTED.lastIndex = BARE.lastIndex = start;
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
  return /^[&*!@]?[A-Za-z_$][\w$]*(?:(?:\??\.|->|::)[A-Za-z_$][\w$]*)*(?:[([<]|(?:\??\.|->|::)[A-Za-z_]+[!?]?$)|^(?:[([{]|[.~]{0,2}\/[\w.-]+\/|https?:)/.test(
    value,
  );
}
