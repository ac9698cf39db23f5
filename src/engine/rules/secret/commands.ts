import type { Span } from "../../types";
import { anyOf, spansOf } from "../pattern";
import { isStandIn } from "./stand-in";

const ARGUMENT = String.raw`["'][^"'\n]{1,200}["'], ?`;
const COMMAND_LINE = new RegExp(
  anyOf(
    String.raw`\bmysql(?:dump|admin)? [^\n]{0,100}?(?<= )-p["']?`,
    String.raw`\bsshpass -p ?["']?`,
    String.raw`\bcurl (?:[^\n]|(?<=\\\r?)\n){0,300}?(?<=\s)(?:-u|--user) ["']?[^\s:]{1,60}:`,
    String.raw`\b(?:docker|podman|helm registry|az|oc) login [^\n]{0,100}?(?<= )-p ["']?`,
    String.raw`\bredis-cli [^\n]{0,100}?(?<= )-a ["']?`,
    String.raw`\bConvertTo-SecureString (?:-String )?["']`,
    String.raw`(?:BasicAuth|DigestAuth|NetworkCredential|\bauth ?= ?|\.login)\(${ARGUMENT}["']`,
    String.raw`\bBUNDLE_\w{1,60}__\w{2,10} ?[=:] ?["']?[\w.-]{1,60}:(?!//)`,
    String.raw`\bNetworkCredential\]::new\(${ARGUMENT}["']`,
    String.raw`(?:\bmysqli?_p?connect|\bnew (?:mysqli|PDO)|\bDBI(?:->|\.)connect|\bDriverManager\.getConnection)\(${ARGUMENT}${ARGUMENT}["']`,
    String.raw`\bschtasks [^\n]{0,200}?(?<= )/(?:rp|RP) ["']?`,
    String.raw`\bnet use [^\n]{0,200}?(?<= )/(?:user|USER):\S{1,80} ["']?(?![/*])`,
    String.raw`\benable (?:secret|password) (?:level \d{1,2} )?\d `,
    String.raw`\bsnmp-server community (?!public |private )(?=\S+ R[OW]\b)`,
    String.raw`\bmachine \S{1,100}\s{1,10}login \S{1,100}\s{1,10}password `,
    String.raw`\bIDENTIFIED (?:WITH \w{1,30} )?BY ["']`,
  ) + String.raw`(?<value>[^\s"']{3,100})`,
  "g",
);

/** Passwords that only their place gives away: in a command, a call, or a device's settings. */
export function passwordsByPlace(text: string): Iterable<Span> {
  return spansOf(text, COMMAND_LINE, ({ value }) => !isStandIn(value));
}
