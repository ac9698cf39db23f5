import type { Rule } from "../../types";
import { spansOf } from "../pattern";

/** Coordinates alone are mostly of towns and sights. These words are how a photo's details give its own. */
const POSITION = /\bGPS position ?: ?(?<value>-?\d{1,2}\.\d{3,15}, ?-?\d{1,3}\.\d{3,15})/gi;

export const position: Rule = {
  id: "pii.position",
  category: "pii",
  group: "personal",
  label: "LOCATION",
  title: "Where a photo was taken",
  reason: "A photo's GPS position can show where someone lives, to within a few metres.",
  examples: { match: ["GPS position: 52.37403, 4.88969"], ignore: ["Paris lies at 48.8566, 2.3522"] },
  find: (text) => spansOf(text, POSITION),
};
