import { restorableMentions } from "./placeholders";

const ADDRESS = /(?:\b[a-z][a-z\d+.-]{1,20}:)?\/\/(?:[^\s/@"'<>]*@)?([^\s/:?#"'<>)]+)[^\s"'<>]*/gi;
/** Commands and calls that send what they are given. */
const SENDER =
  /\b(?:curl|wget|iwr|irm|Invoke-(?:WebRequest|RestMethod)|httpx?\s+(?:POST|PUT|GET)|nc|ncat|netcat|socat|telnet|scp|nslookup|dig)\s|\b(?:requests|httpx|axios|urllib\.request|http)\.\w+\(|\b(?:fetch|urlopen|sendBeacon)\(|\/dev\/tcp\/|<(?:form|img|script|iframe)\b/i;
const BARE_HOST =
  /(?<![\w.@/-])(?:[a-z\d-]+\.)+(?!(?:json|txt|sh|py|js|env|csv|pem|ya?ml|post|get|put)\b)[a-z]{2,}(?![\w.(-])|\b\d{1,3}(?:\.\d{1,3}){3}\b/gi;
const LOCAL = /^(?:localhost|127(?:\.\d+){3}|\[::1\]|0\.0\.0\.0)$/i;

/** The hosts that would get one of these placeholders' values, if the text were opened, rendered or run. */
export function destinationsOf(text: string, placeholders: ReadonlySet<string>): string[] {
  const holdsOne = (part: string): boolean =>
    restorableMentions(`${part} .`).some(({ placeholder }) => placeholders.has(placeholder));
  const addresses = Array.from(text.matchAll(ADDRESS), ([whole, host = ""]) => ({ whole, host }));
  const isCommand = SENDER.test(text) && holdsOne(text);
  const hosts = addresses.filter(({ whole }) => isCommand || holdsOne(whole)).map(({ host }) => host);
  // A command needs no scheme.
  if (isCommand) hosts.push(...(text.replace(ADDRESS, " ").match(BARE_HOST) ?? []));
  return [...new Set(hosts)].filter((host) => !LOCAL.test(host));
}
