import { around } from "../../text/search";
import type { Rule, Span } from "../../types";
import { after, anyOf, before, candidates } from "../pattern";

const OCTET = String.raw`(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)`;
const DOTTED = String.raw`${OCTET}(?:\.${OCTET}){3}`;
const IPV4 = new RegExp(String.raw`(?<![\w]|\w\.)${DOTTED}(?!\w|\.\d)`, "g");
const IPV6 = new RegExp(
  String.raw`(?<![\w:])(?:[0-9a-f]{0,4}:){2,7}(?:${DOTTED}|[0-9a-f]{1,4}|:|(?<=::))(?![\w]|:[\w:])`,
  "gi",
);

const NOT_PUBLIC_V4 = new RegExp(
  `^${anyOf(
    String.raw`(?:0|10|127|22[4-9]|2[3-5]\d)\.`,
    String.raw`(?:192\.168|169\.254)\.`,
    String.raw`172\.(?:1[6-9]|2\d|3[01])\.`,
    String.raw`100\.(?:6[4-9]|[7-9]\d|1[01]\d|12[0-7])\.`,
    // Public resolvers belong to no person.
    String.raw`(?:8\.8\.8\.8|8\.8\.4\.4|1\.1\.1\.1|1\.0\.0\.1|9\.9\.9\.9|208\.67\.22[02]\.22[02])$`,
  )}`,
);
const NOT_PUBLIC_V6 = /^(?:::|f[cdf][0-9a-f]{2}:|fe[89ab][0-9a-f]:)/i;

const VERSION_WORD =
  /(?:\b(?:v|ver|version|build|release|rev|firmware|update|patch|section|clause|chapter|oid|upgraded? to)s?|Version|§)[\s.:="'(]{0,3}$|[=~<>]=\s?$|[A-Za-z][/-]$/i;
const NETWORK_WORD = /\b(?:ip|ipv4|addr(?:ess)?|host|server|dns|ping|gateway|from|client|ssh|curl)\b|_ip|:\/\/|@$/i;

function isVersion(text: string, address: Span & { value: string }): boolean {
  const lead = before(text, address);
  if (/(?:host|\bip|client)[=/-]$/i.test(lead)) return false;
  if (VERSION_WORD.test(lead) && !/^:\d/.test(after(text, address))) return true;
  // The identifiers of X.509's fields.
  if (/^2\.5\.(?:4|29)\./.test(address.value) && !NETWORK_WORD.test(lead)) return true;
  // Small numbers throughout are far more often a version or a heading than an address.
  const small = address.value.split(".").every((octet) => Number(octet) < 20) || address.value.endsWith(".0.0");
  return (
    small && !NETWORK_WORD.test(lead) && !NETWORK_WORD.test(after(text, address)) && !NOT_PUBLIC_V4.test(address.value)
  );
}

function isIpv6(value: string): boolean {
  const halves = value.split("::");
  const groups = value.split(":").filter(Boolean).length + (value.includes(".") ? 1 : 0);
  if (halves.length === 1) return groups === 8 && /[0-9a-f]{3}/i.test(value);
  // Slices such as a[1::2] and scopes such as Face::add have the same shape.
  return (
    halves.length === 2 &&
    groups < 8 &&
    /^(?:::1$|::ffff:|[23f][0-9a-f]{3}:(?:[0-9a-f]|(?<=fe80:|f[cd]\d\d:|ff0\d:):))/i.test(value)
  );
}

function* addresses(text: string, wantPublic: boolean): Iterable<Span> {
  for (const address of candidates(text, IPV4, around(text, /\d\.\d{1,3}\.\d{1,3}\.\d/g, 8))) {
    if (NOT_PUBLIC_V4.test(address.value) !== wantPublic && !isVersion(text, address)) yield address;
  }
  for (const address of candidates(text, IPV6, around(text, /:(?::|[0-9a-f]{1,4}:[0-9a-f]{1,4}:)/gi, 48))) {
    const mapped = /^::ffff:(\d+\..*)/i.exec(address.value)?.[1];
    const isPublic = mapped ? !NOT_PUBLIC_V4.test(mapped) : !NOT_PUBLIC_V6.test(address.value);
    if (isPublic === wantPublic && isIpv6(address.value)) yield address;
  }
}

export const publicIp: Rule = {
  id: "pii.ip",
  category: "pii",
  group: "personal",
  label: "IP",
  title: "Public IP address",
  reason: "A public IP address points to a household or a server, and to roughly where it is.",
  examples: {
    match: ["Login from 81.2.69.160", "2a02:c7c:5a31:9e00:1c4b:77ff:fe21:8d03", "peer ::ffff:93.184.216.34"],
    ignore: ["Fixed in version 12.4.31.7", "Chrome/120.0.0.0", "10.0.0.12", "at 12:30:45", "items[1::2]"],
  },
  find: (text) => addresses(text, true),
};

export const privateIp: Rule = {
  id: "pii.private_ip",
  category: "pii",
  group: "public",
  label: "IP",
  title: "Private or well-known IP address",
  reason: "It identifies nobody, but it shows how a network is laid out.",
  examples: {
    match: ["curl 127.0.0.1:8080", "The router is 192.168.1.1", "fe80::1c4b:77ff:fe21:8d03", "Use 8.8.8.8 for DNS"],
    ignore: ["81.2.69.160", "std::vector", "Windows build 10.0.19.1"],
  },
  find: (text) => addresses(text, false),
};
