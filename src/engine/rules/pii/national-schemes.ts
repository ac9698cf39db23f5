// stdnum's index would bundle every country's company numbers too, and Node cannot load its ES modules.
import { validate as cuil } from "stdnum/lib/cjs/ar/cuit.js";
import { validate as tfn } from "stdnum/lib/cjs/au/tfn.js";
import { validate as insz } from "stdnum/lib/cjs/be/insz.js";
import { validate as cpf } from "stdnum/lib/cjs/br/cpf.js";
import { validate as sin } from "stdnum/lib/cjs/ca/sin.js";
import { validate as ahv } from "stdnum/lib/cjs/ch/ssn.js";
import { validate as rut } from "stdnum/lib/cjs/cl/rut.js";
import { validate as residentCard } from "stdnum/lib/cjs/cn/ric.js";
import { validate as idnr } from "stdnum/lib/cjs/de/idnr.js";
import { validate as cpr } from "stdnum/lib/cjs/dk/cpr.js";
import { validate as dni } from "stdnum/lib/cjs/es/dni.js";
import { validate as nie } from "stdnum/lib/cjs/es/nie.js";
import { validate as hetu } from "stdnum/lib/cjs/fi/hetu.js";
import { validate as nir } from "stdnum/lib/cjs/fr/nir.js";
import { validate as nino } from "stdnum/lib/cjs/gb/nino.js";
import { validate as pps } from "stdnum/lib/cjs/ie/pps.js";
import { validate as aadhaar } from "stdnum/lib/cjs/in/aadhaar.js";
import { validate as pan } from "stdnum/lib/cjs/in/pan.js";
import { validate as codiceFiscale } from "stdnum/lib/cjs/it/codicefiscale.js";
import { validate as rrn } from "stdnum/lib/cjs/kr/rrn.js";
import { validate as curp } from "stdnum/lib/cjs/mx/curp.js";
import { validate as rfc } from "stdnum/lib/cjs/mx/rfc.js";
import { validate as ird } from "stdnum/lib/cjs/nz/ird.js";
import { validate as cnp } from "stdnum/lib/cjs/ro/cnp.js";
import { validate as personnummer } from "stdnum/lib/cjs/se/personnummer.js";
import { validate as thaiId } from "stdnum/lib/cjs/th/idnr.js";
import { validate as kimlik } from "stdnum/lib/cjs/tr/tckimlik.js";

export interface Scheme {
  country: string;
  validate: (value: string) => { isValid: boolean };
  /** A layout of its own. A valid number written this way needs no word beside it. */
  layout?: string;
  /** A short name with other meanings, such as "sin". A number after it counts only if it is valid. */
  abbreviation?: string;
  example: string;
}

export const SCHEMES: Scheme[] = [
  { country: "Argentina", validate: cuil, layout: String.raw`2[0347]-\d{8}-\d`, example: "20-05536168-2" },
  { country: "Australia", validate: tfn, abbreviation: "tfn", example: "TFN 123 456 782" },
  { country: "Belgium", validate: insz, layout: String.raw`\d\d\.\d\d\.\d\d-\d{3}\.\d\d`, example: "85.07.30-033.28" },
  { country: "Brazil", validate: cpf, layout: String.raw`\d{3}\.\d{3}\.\d{3}-\d\d`, example: "390.533.447-05" },
  { country: "Canada", validate: sin, abbreviation: "sin|nas", example: "SIN 130 692 544" },
  {
    country: "Chile",
    validate: (value) => rut(value.replaceAll(".", "")),
    layout: String.raw`\d\d?\.\d{3}\.\d{3}-[\dkK]`,
    abbreviation: "rut",
    example: "12.531.909-2",
  },
  {
    country: "China",
    validate: residentCard,
    layout: String.raw`[1-6]\d{5}(?:19|20)\d{9}[\dX]`,
    example: "11010519491231002X",
  },
  { country: "Denmark", validate: cpr, abbreviation: "cpr", example: "CPR 211062-5629" },
  { country: "Finland", validate: hetu, layout: String.raw`\d{6}[A-]\d{3}[\dA-Y]`, example: "131052-308T" },
  {
    country: "France",
    validate: nir,
    layout: String.raw`[12] \d\d \d\d \d[\dAB] \d{3} \d{3} \d\d`,
    abbreviation: "nir|insee",
    example: "2 95 10 99 126 111 93",
  },
  { country: "Germany", validate: idnr, abbreviation: "id nr", example: "IdNr 36 574 261 809" },
  {
    country: "India",
    validate: aadhaar,
    layout: String.raw`(?!(?:19|20)\d\d (?:19|20))[2-9]\d{3} \d{4} \d{4}`,
    example: "2341 2341 2346",
  },
  {
    country: "India",
    validate: pan,
    layout: String.raw`[A-Z]{3}P[A-Z]\d{4}[A-Z]`,
    abbreviation: "pan",
    example: "ACUPA7085R",
  },
  { country: "Ireland", validate: pps, abbreviation: "pps", example: "PPS 6433435F" },
  {
    country: "Italy",
    validate: codiceFiscale,
    layout: String.raw`[A-Z]{6}\d\d[A-T]\d\d[A-Z]\d{3}[A-Z]`,
    example: "RCCMNL83S18D969H",
  },
  {
    country: "Mexico",
    validate: curp,
    layout: String.raw`[A-Z]{4}\d{6}[HM][A-Z]{5}[A-Z\d]\d`,
    example: "BOXW310820HNERXN09",
  },
  { country: "Mexico", validate: rfc, abbreviation: "rfc", example: "RFC GODE561231GR8" },
  { country: "New Zealand", validate: ird, abbreviation: "ird", example: "IRD 49-091-850" },
  { country: "Romania", validate: cnp, abbreviation: "cnp", example: "CNP 1630615123457" },
  { country: "South Korea", validate: rrn, layout: String.raw`\d{6}-[1-4]\d{6}`, example: "971013-1019901" },
  { country: "Spain", validate: dni, layout: String.raw`\d{8}-?[A-Z]`, example: "54362315K" },
  {
    country: "Spain",
    validate: nie,
    layout: String.raw`[XYZ]-?\d{7}-?[A-Z]`,
    abbreviation: "nie",
    example: "X2482300W",
  },
  { country: "Sweden", validate: personnummer, layout: String.raw`(?:19)?\d{6}-\d{4}`, example: "880320-0016" },
  { country: "Switzerland", validate: ahv, layout: String.raw`756\.\d{4}\.\d{4}\.\d\d`, example: "756.9217.0769.85" },
  { country: "Thailand", validate: thaiId, layout: String.raw`\d-\d{4}-\d{5}-\d\d-\d`, example: "1-1017-00230-70-8" },
  { country: "Turkey", validate: kimlik, abbreviation: "tc", example: "TC 17291716060" },
  {
    country: "United Kingdom",
    validate: nino,
    layout: String.raw`[A-Z]{2} ?\d\d ?\d\d ?\d\d ?[A-D]`,
    example: "AB 12 34 56 C",
  },
];
