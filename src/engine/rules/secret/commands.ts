import { around } from "../../text/search";
import type { Span } from "../../types";
import { anyOf, candidates } from "../pattern";
import { isStandIn } from "./stand-in";

/** Between quotes, an argument may hold spaces and the other kind of quote. */
const QUOTED = String.raw`(?<=")[^"\n]{3,100}(?=")|(?<=')[^'\n]{3,100}(?=')`;
const ARGUMENT = String.raw`["'][^"'\n]{1,200}["'], ?`;
const COMMAND = anyOf(
  String.raw`mysql(?:dump|admin)? [^\n]{0,100}?(?<= )-p["']?`,
  String.raw`sshpass -p ?["']?`,
  String.raw`(?:7za?|unrar|rar) [^\n]{0,100}?(?<= )-p["']?`,
  String.raw`(?:un)?zip [^\n]{0,100}?(?<= )-P ["']?`,
  String.raw`curl (?:[^\n]|(?<=\\\r?)\n){0,300}?(?<=\s)(?:-u|--user) ["']?[^\s:]{1,60}:`,
  String.raw`(?:docker|podman|helm registry|az|oc) login [^\n]{0,100}?(?<= )-p ["']?`,
  String.raw`redis-cli [^\n]{0,100}?(?<= )-a ["']?`,
  String.raw`ldap\w{3,7} [^\n]{0,200}?(?<= )-w ["']?`,
  String.raw`(?:smb|rpc)client [^\n]{0,100}?(?<= )-U ?["']?[^\s%]{1,60}%`,
  String.raw`(?<= -)(?:src|dest)?(?:store|key)pass ["']?`,
  String.raw`ConvertTo-SecureString (?:-String )?["']`,
  String.raw`BUNDLE_\w{1,60}__\w{2,10} ?[=:] ?["']?[\w.-]{1,60}:(?!//)`,
  String.raw`NetworkCredential\]::new\(${ARGUMENT}["']`,
  String.raw`schtasks [^\n]{0,200}?(?<= )/(?:rp|RP) ["']?`,
  String.raw`net use [^\n]{0,200}?(?<= )/(?:user|USER):\S{1,80} ["']?(?![/*])`,
  String.raw`enable (?:secret|password) (?:level \d{1,2} )?\d `,
  String.raw`snmp-server community (?!public |private )(?=\S+ R[OW]\b)`,
  String.raw`machine \S{1,100}\s{1,10}login \S{1,100}\s{1,10}password `,
  String.raw`IDENTIFIED (?:WITH \w{1,30} )?BY ["']`,
  String.raw`auth ?= ?\(${ARGUMENT}["']`,
  String.raw`(?:mysqli?_p?connect|new (?:mysqli|PDO)|DBI(?:->|\.)connect|DriverManager\.getConnection)\(${ARGUMENT}${ARGUMENT}["']`,
);
/** After a user, `-p` is mostly the password. But it is also a port, a process and a path, and MySQL's asks for one. */
const AFTER_USER = new RegExp(
  String.raw`(?<!mysql\w{0,5}(?: [^\n]{0,100})?) (?:-[uU]|--user(?:name)?)[ =]?[^\s-]\S{0,60} (?:[^\n|;]{0,80}? )?-[pP] ["']?(?<value>(?![\d.:/-]+(?:tcp|udp)?(?![^\s;,)\x60])|[./~-])(?:${QUOTED}|[^\s"']{5,100}))`,
  "g",
);
const CALL = String.raw`\((?<=(?:BasicAuth|DigestAuth|NetworkCredential|\.login)\()${ARGUMENT}["']`;
const BY_PLACE = new RegExp(String.raw`(?:\b${COMMAND}|${CALL})(?<value>${QUOTED}|[^\s"']{3,100})`, "g");

/** Passwords that only their place gives away: in a command, a call, or a device's settings. */
export function passwordsByPlace(text: string): Iterable<Span> {
  const found = [...candidates(text, BY_PLACE), ...candidates(text, AFTER_USER, around(text, / -[pP] /g, 160))];
  return found.filter(({ value }) => !isStandIn(value));
}
