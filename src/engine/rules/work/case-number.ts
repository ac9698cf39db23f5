import type { Rule } from "../../types";
import { anyOf, candidates, nearNumbers } from "../pattern";
import { numbersNamed } from "../pii/named-number";

const named = numbersNamed(
  "(?:case|claim|docket|matter|file|index|cause) (?:number|no|#|ref(?:erence)?)|(?:our|your) ref(?:erence)?",
  "aktenzeichen|expediente|processo|dossier|案号|事件番号",
);
const BY_LAYOUT = new RegExp(
  String.raw`\b${anyOf(
    // A federal court of the United States, a German court, and Brazil's one numbering.
    String.raw`\d:\d\d-(?:cv|cr|mc|mj|bk|CV|CR)-\d{3,6}(?:-[A-Z]{2,4}){0,2}`,
    String.raw`\d{1,3} (?:[CFKLOSU]|Ca|Sa|Js|Ds|Ls|KLs|O[Hh]|IN) \d{1,6}/\d\d`,
    String.raw`\d{7}-\d\d\.\d{4}\.\d\.\d\d\.\d{4}`,
  )}\b`,
  "g",
);

export const caseNumber: Rule = {
  id: "pii.case_number",
  category: "pii",
  group: "work",
  appliesTo: ["own", "untrusted"],
  label: "CASE",
  title: "Case or matter number",
  reason: "A court's register gives the parties' names to anyone who has the number.",
  examples: {
    match: ["Case No. 1:24-cv-03817-JPO", "Claim no. KB-2024-001873", "Az. 12 O 345/23", "Our ref: HM/4471-02"],
    ignore: ["347 U.S. 483 (1954)", "in case no 2 people agree"],
  },
  *find(text) {
    yield* named(text, 4);
    yield* candidates(text, BY_LAYOUT, nearNumbers(text));
  },
};
