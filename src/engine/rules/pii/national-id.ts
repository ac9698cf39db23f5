import type { Rule } from "../../types";
import { anyOf, nearNumbers, spansOf } from "../pattern";
import { numbersNamed } from "./named-number";
import { SCHEMES } from "./national-schemes";

/** These words mean nothing else, so the number after them is hidden even with a slip in it. */
const namedIds = numbersNamed(
  "national (?:id(?:entity|entification)?|insurance|registration)|(?:identity|id) (?:card|document)|(?:government|state|citizen|voter|resident) id",
  "personal (?:id(?:entity|entification)?|public service)|social insurance|tax(?:payer)? (?:id(?:entification)?|file|number|no|reference)",
  "nino|ni (?:number|no)|utr|itin|ein(?=[\"']?[:#]| number| is)|tin(?=[\"']?[:#]| number| \\d\\d-)|ppsn|nric|hkid|aadh?aa?r|pan (?:card|number|no)|cnic|emirates id",
  "steuer (?:id|nummer|identifikationsnummer)|(?:personal)?ausweis(?:nummer)?|(?:sozial|renten)versicherungsnummer|ahv|avs",
  "sécurité sociale|numéro fiscal|carte (?:nationale )?d'identité|dni|nif|curp|cui[lt]|cédula|seguridad social|documento de identidad",
  "cpf|rg(?=:)|cartão de cidadão|contribuinte|codice fiscale|carta d'identità|bsn|burgerservicenummer|rijksregisternummer",
  "pesel|personnummer|fødselsnummer|henkilötunnus|rodné číslo|kimlik|инн|снилс|身份证|マイナンバー|주민등록번호",
  "nik|ktp|npwp|cccd|cmnd|căn cước(?: công dân)?|dow[oó]d(?:u)? osobist(?:y|ego)|іпн|рнокпп|個人番号|身分證|주민번호",
  "الهوية(?: الوطنية)?|الرقم القومي|الإقامة|आधार|पैन",
);

const scheme = (pattern: string | undefined, flags: string): RegExp | undefined =>
  pattern ? new RegExp(`^(?:${pattern})$`, flags) : undefined;
const CHECKS = SCHEMES.map(({ layout, abbreviation, validate }) => ({
  layout: scheme(layout, ""),
  abbreviation: scheme(abbreviation?.replaceAll(" ", ".?"), "i"),
  validate,
}));
const abbreviatedIds = numbersNamed(...SCHEMES.flatMap(({ abbreviation }) => abbreviation ?? []));
const LAYOUTS = new RegExp(
  String.raw`\b(?<![./=#-]|\d )${anyOf(...SCHEMES.flatMap(({ layout }) => layout ?? []))}(?!\w|[ .-]\d)`,
  "g",
);

export const nationalId: Rule = {
  id: "pii.national_id",
  category: "pii",
  group: "ids",
  label: "NATIONAL_ID",
  title: "National or tax id",
  reason: "A government's number for a person is used to prove identity, and cannot be changed.",
  examples: {
    match: ["Mi documento: 54362315K", "390.533.447-05", "My SIN is 130 692 544", "Steuer-ID: 36 574 261 809"],
    ignore: ["54362315A", "sin(130692545)", "See RFC 9110", "tax number changes in 2024-2025"],
  },
  *find(text) {
    yield* namedIds(text);
    for (const id of abbreviatedIds(text, 4)) {
      if (CHECKS.some(({ abbreviation, validate }) => abbreviation?.test(id.name) && validate(id.value).isValid))
        yield id;
    }
    yield* spansOf(
      text,
      LAYOUTS,
      ({ value }) => CHECKS.some(({ layout, validate }) => layout?.test(value) && validate(value).isValid),
      nearNumbers(text),
    );
  },
};
