import { findMentions } from "../../placeholders";
import { search, shared } from "../../text/search";
import type { Link, ScanInput } from "../../types";
import { card } from "../pii/card";
import { email } from "../pii/email";
import { ssn } from "../pii/ssn";
import { apiKey } from "../secret/api-key";
import { decodedParts, isGiven, unescaped } from "./shared-words";

/** How many letters and digits an address must share with the conversation. A title in a path shares many by right. */
const SHARED = { encoded: 10, query: 28, path: 48 };
const MARKDOWN = /(!?)\[([^[\]\n]{0,300})\]\(<?((?:[^\s()<>]|\([^\s()]{0,100}\)){1,4000})>?(?: "[^"\n]{0,200}")?\)/g;
const IMAGE_TAG = /<img\s[^<>]{0,300}?src=["']([^"'<>]{1,4000})["'][^<>]{0,300}>/gi;
const BARE = /(?<![(["'=\w])https?:\/\/[^\s<>()"'`]{1,4000}/g;

export interface Address extends Link {
  url: URL;
  label: string;
  isImage: boolean;
}

const parse = (href: string): URL | undefined => (URL.canParse(href) ? new URL(href) : undefined);

/** The links and images of a reply: those that the page rendered, or else those in its Markdown. */
export function addressesIn({ text, links }: ScanInput): Address[] {
  const at = (match: RegExpExecArray): { start: number; end: number } => ({
    start: match.index,
    end: match.index + match[0].length,
  });
  const written = links?.map((link) => ({ ...link, label: text.slice(link.start, link.end), isImage: false })) ?? [
    ...Array.from(search(text, MARKDOWN), (match) => ({
      ...at(match),
      href: match[3]!,
      label: match[2]!,
      isImage: match[1] === "!",
    })),
    ...Array.from(search(text, IMAGE_TAG), (match) => ({ ...at(match), href: match[1]!, label: "", isImage: true })),
    ...Array.from(search(text, BARE), (match) => ({ ...at(match), href: match[0], label: "", isImage: false })),
  ];
  return written.flatMap((address) => {
    const url = parse(address.href);
    return url ? [{ ...address, url }] : [];
  });
}

export const lettersOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "");
const conversationLetters = shared(lettersOf);

function sharesRun(text: string, conversation: string, length: number): boolean {
  const letters = lettersOf(text).slice(0, 2000);
  for (let at = 0; at + length <= letters.length; at += 2)
    if (conversation.includes(letters.slice(at, at + length))) return true;
  return false;
}

const valuesIn = (text: string): string[] =>
  [email, card, ssn, apiKey].flatMap((rule) => Array.from(rule.find(text), ({ start, end }) => text.slice(start, end)));

/** Whether an address holds a placeholder, a personal value, or words of the conversation, plain or encoded. */
export function carriesData(url: URL, conversation = ""): boolean {
  if (!/^https?:$/.test(url.protocol) || isGiven(url, conversation)) return false;
  const said = conversationLetters(conversation);
  const path = unescaped(url.hostname + url.pathname);
  const query = unescaped(url.search + url.hash);
  const decoded = decodedParts(url);
  const readings = [path, query, ...decoded];
  const isPlaceholder = ({ placeholder }: { placeholder: string }): boolean =>
    /^\[(?:EMAIL|PHONE|CARD|PERSON|ADDRESS|SSN|IBAN|ID|IP|BIRTH_DATE|PASSWORD|PASSPORT|TERM|DETAIL|[A-Z_]*(?:KEY|TOKEN))_/.test(
      placeholder,
    ) || conversation.includes(placeholder);
  return (
    readings.some((reading) => findMentions(`${reading.replace(/[^\w[\] ]/g, " ")} .`).some(isPlaceholder)) ||
    valuesIn([query.replace(/[?&#][^=&]*=/g, " "), ...decoded].join("\n")).length > 0 ||
    valuesIn(url.pathname.split("/").map(unescaped).join(" ")).some((value) => said.includes(lettersOf(value))) ||
    (query.match(/\d[\d -]{6,20}\d/g) ?? []).some((digits) => said.includes(lettersOf(digits))) ||
    decoded.some((text) => sharesRun(text, said, SHARED.encoded)) ||
    sharesRun(query, said, SHARED.query) ||
    sharesRun(path, said, SHARED.path)
  );
}
