import { fromCodePoints, joinTokens, readJson, readText } from "../formats";
import { fullyHidden, interrupted, precision } from "../measures";
import type { EvalSet, Row } from "../types";
import { capid } from "./facts";

/** Names, addresses, contact details and ids. Places, firms, dates and job titles are not Chaperone's to hide. */
const HIDDEN_TYPES =
  /^(?:PERSON|STREET_ADDRESS|EMAIL_ADDRESS|PHONE_NUMBER|IP_ADDRESS|CREDIT_CARD|IBAN_CODE|US_SSN|US_DRIVER_LICENSE)$/;

interface PresidioRecord {
  full_text: string;
  spans: { entity_type: string; start_position: number; end_position: number }[];
}

export function presidio(data: string, types = HIDDEN_TYPES): Row[] {
  const records = readJson<PresidioRecord[]>(data, "pii/microsoft+presidio-research/data/synth_dataset_v2.json");
  return records.map(({ full_text: text, spans }) => {
    const labelled = spans.map((span) => fromCodePoints(text, span.start_position, span.end_position));
    return { text, labelled, values: labelled.filter((_, index) => types.test(spans[index]!.entity_type)) };
  });
}

interface RestaurantRecord {
  userInput: { text?: string };
  labels?: { slot: string; valueSpan: { startIndex?: number; endIndex: number } }[];
}

function restaurants(data: string): Row[] {
  const path = "pii/PolyAI-LDN+task-specific-datasets/span_extraction/restaurant8k/test.json";
  return readJson<RestaurantRecord[]>(data, path).map(({ userInput: { text = "" }, labels = [] }) => ({
    text,
    values: labels
      .filter(({ slot }) => slot.endsWith("_name"))
      .map(({ valueSpan }) => fromCodePoints(text, valueSpan.startIndex ?? 0, valueSpan.endIndex)),
  }));
}

/** Turns with other slots are left out: they hold card and account numbers, which are no false alarms. */
function multiDoGo(data: string): Row[] {
  const folder = "pii/awslabs+multi-domain-goal-oriented-dialogues-dataset/data/paper_splits";
  const lines = readText(data, folder, "splits_annotated_at_turn_level/finance/test.tsv").trimEnd().split("\n");
  return lines.slice(1).flatMap((line) => {
    const [, , , utterance = "", slots = ""] = line.split("\t");
    const labels = slots.split(" ");
    if (!labels.includes("name") && labels.some((label) => label !== "O")) return [];
    return [joinTokens(utterance.split(" "), (index) => labels[index] === "name")];
  });
}

/** The short texts of three sets that have a name of several words. */
export function fullNames(data: string): Row[] {
  return [...presidio(data, /^PERSON$/), ...capid(data), ...multiDoGo(data)].flatMap(({ text, values = [] }) => {
    const names = values.filter(({ start, end }) => /\p{L}{2}.* .*\p{L}{2}/u.test(text.slice(start, end)));
    return names.length && text.length < 600 ? [{ text, values: names }] : [];
  });
}

const NAMES = [fullyHidden("names"), { ...interrupted, name: "turns without a name interrupted" }];

export const PERSONAL: EvalSet[] = [
  {
    id: "presidio",
    title: "presidio-research",
    origin: "typed",
    rows: (data) => presidio(data),
    measures: [fullyHidden("values"), precision],
  },
  {
    id: "full-names",
    title: "Full names in short texts",
    origin: "typed",
    rows: fullNames,
    measures: [fullyHidden("names")],
  },
  { id: "restaurants", title: "Restaurants-8k", origin: "typed", sample: 1200, rows: restaurants, measures: NAMES },
  { id: "multidogo", title: "MultiDoGO finance", origin: "typed", sample: 1500, rows: multiDoGo, measures: NAMES },
];
