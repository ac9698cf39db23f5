import { column, specified } from "../../structure";
import type { Rule } from "../../types";
import { around } from "../../text/search";
import { anyOf, candidates } from "../pattern";
import { field } from "./field";

/** In Turkey and elsewhere, the parts of an address have labels of their own. */
const PART = String.raw`(?:No|NO|Kat|KAT|K|Daire|DAİRE|D|Blok|İç Kapı No|Apt|Flat|Floor|Unit|RT|RW)\.? ?: ?[A-Z]?\d{0,4}[A-Z]?(?:[/-][A-Z\d]{1,4})?(?<![: ])(?!\p{L})`;
const WORD = String.raw`(?:\p{Lu}[\p{L}'-]{1,24}\.?|\d{1,4}\.?)`;
const ROAD = "(?:Mah(?:allesi)?|Mh|Cad(?:desi)?|Cd|Sok(?:ak|ağı)?|Sk|Bulvarı|Blv|MAH|CAD|SOK)";
const IN_PARTS = new RegExp(
  String.raw`(?<!\p{L})(?:${WORD} ){1,3}${ROAD}\.?,? (?:${WORD},? ){0,8}?${PART}(?:,? (?:${WORD} ){0,2}?${PART}){0,4}(?:,? \d{5})?(?:,? \p{Lu}\p{L}+(?:(?: ?/ ?|, )\p{Lu}\p{L}+)?(?![\p{L}:]))?`,
  "gu",
);

const STREET_TEXT = String.raw`(?:(?!,? (?![\p{L} ]{0,20}(?<= )${PART})[\p{L} ]{2,20}:|\. \p{Lu}\p{Ll}+ \p{Ll})[^\n\r"|<\\;\t]){4,120}(?<![\s.,'}\]])`;
const addresses = field(
  [
    "(?:(?:home|street|mailing|postal|billing|shipping|delivery|residential) )?address(?: line)?(?: 1)?|street",
    "adresse|anschrift|dirección|domicilio|indirizzo|endereço|morada|adres|адрес|地址|住所|주소|alamat|địa chỉ",
  ],
  STREET_TEXT,
);
const STREET_LAYOUTS = {
  numberFirst: String.raw`\d{1,6}[A-Za-z]?,? [\p{Lu}\d][\p{L}\d.'-]* \p{L}`,
  lowerCase: String.raw`\d{1,6}[a-z]?,? (?:\p{Ll}+ ){0,3}(?:st|street|rd|road|ave|avenue|lane|drive|rue|boulevard)\b`,
  numberLast: String.raw`\p{Lu}[\p{L} .'-]{4,40},? \d{1,5}[a-z]?(?:,|$| \d)`,
  unspacedScript: String.raw`\p{Lo}{4,30}\d`,
};
const NUMBER_AND_STREET = new RegExp(`^${anyOf(...Object.values(STREET_LAYOUTS))}`, "u");
const STREET_CELL = /^(?=.*\d)(?=.*\p{L}{3}).{5,120}$/u;

export const addressField: Rule = {
  id: "pii.address_field",
  category: "pii",
  group: "personal",
  label: "ADDRESS",
  title: "Address in a form or record",
  reason: "A street address says where a person can be found.",
  examples: {
    match: [
      "Home address: 14 Larch Close, Derby DE1 3AH",
      '"street": "Lindenweg 7"',
      "Moda Mah. Çınar Sok. No: 12 Daire: 5 Kadıköy/İstanbul",
    ],
    ignore: ["address: 0x7ffee3b2", "IP address: 10.0.0.1", "Address: to be confirmed"],
  },
  *find(text) {
    yield* specified(text, "address");
    yield* candidates(text, IN_PARTS, around(text, /(?:No|NO)\.? ?: ?\d/g, 150));
    yield* column(text, /^(?:street|(?:street|home)[ _]?address)$/i).filter(({ value }) => STREET_CELL.test(value));
    for (const address of addresses(text)) {
      const value = address.value.split(/'[,}]/, 1)[0]!;
      if (NUMBER_AND_STREET.test(value)) yield { start: address.start, end: address.start + value.length };
    }
  },
};
