// A string may not be closed yet, since a reply is restored while it comes in.
import { byToken, inJsonString, onOneLine, type Fitter } from "./fitter";

const NUMBER = /^-?(?:0|[1-9]\d{0,14})(?:\.\d+)?$/;

export const json = byToken(/"(?:[^"\\\n]|\\.)*"?/g, (value, token) =>
  token ? inJsonString(value) : NUMBER.test(value) ? value : JSON.stringify(value),
);

/** MySQL alone takes a backslash in a string for an escape. */
export function sql(hasEscapes: boolean): Fitter {
  const string = hasEscapes ? String.raw`'(?:[^'\\]|\\[^])*'?` : "'[^']*'?";
  return byToken(new RegExp(String.raw`${string}|"[^"]*"?|\`[^\`]*\`?|--.*|/\*[^]*?(?:\*/|$)`, "g"), (value, token) => {
    const [mark = "'"] = token;
    if (mark === "-" || mark === "/") return onOneLine(value).replaceAll("*/", "* /");
    const inside = (hasEscapes && mark !== "`" ? value.replaceAll("\\", "\\\\") : value).replaceAll(mark, mark + mark);
    return token || NUMBER.test(value) ? inside : `'${inside}'`;
  });
}

const SHELL = /<<-? ?(['"]?)(\w+)\1.*\n[^]*?(?:^\t*\2$|(?![^]))|\\[^]|'[^']*'?|"(?:[^"\\]|\\[^])*"?|(?<!\S)#.*/gm;
const inSingleQuotes = (value: string): string => value.replaceAll("'", String.raw`'\''`);

export const shell = byToken(SHELL, (value, token, lead) => {
  if (token.startsWith("#")) return onOneLine(value);
  // The body of a request is JSON inside the shell's quotes.
  const inner = /^(?:['"]|<<.*\n)\s*[{[]\s*\\?["{]/.test(lead) ? inJsonString(value) : value;
  if (token.startsWith("'")) return inSingleQuotes(inner);
  if (token.startsWith('"')) return inner.replace(/[\\$`"]/g, "\\$&");
  if (token.startsWith("<<") && lead.includes("\n"))
    return /^<<-? ?\w/.test(token) ? inner.replace(/[\\$`]/g, "\\$&") : inner;
  return /^[\w@%+:,./-]+$/.test(value) ? value : `'${inSingleQuotes(value)}'`;
});

const escaped = (value: string, marks: RegExp, write: (code: number) => string): string =>
  value.replace(marks, (mark) => write(mark.charCodeAt(0)));

export const html = byToken(/<script\b[^]*?(?:<\/script>|$)|<[a-z/](?:"[^"]*"?|[^">])*>?/gi, (value, token, lead) => {
  if (/^<script\b[^>]*>/i.test(lead)) {
    return escaped(value, /[\\"'`<$\r\n]/g, (code) => `\\u${code.toString(16).padStart(4, "0")}`);
  }
  // An attribute may have no quotes.
  const isBare = token !== "" && lead.split('"').length % 2 === 1;
  return escaped(value, isBare ? /[&<>"'\s=`]/g : token ? /[&<>"]/g : /[&<>]/g, (code) => `&#${code};`);
});
