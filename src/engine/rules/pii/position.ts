import { labelled } from "../../structure";
import { around } from "../../text/search";
import type { Rule } from "../../types";
import { anyOf, before, candidates, cue, nearNumbers, spansOf, type Candidate } from "../pattern";

const LATITUDE = String.raw`-?[1-8]?\d\.\d{3,15}`;
const LONGITUDE = String.raw`-?1?\d?\d\.\d{3,15}`;
const DEGREES = String.raw`\d{1,3}° ?\d\d?(?:['′] ?\d\d?(?:[.,]\d{1,4})?(?:"|''|′′)|[.,]\d{1,5}['′]?)`;
const POSITION = new RegExp(
  String.raw`(?<![\w.-])${anyOf(
    String.raw`${LATITUDE}(?:°? ?[NS],? ?|, ?)${LONGITUDE}(?:°? ?[EW]\b)?`,
    `${DEGREES} ?[NS],? ?${DEGREES} ?[EWO]`,
    `[NS] ?${DEGREES},? ?[EWO] ?${DEGREES}`,
  )}(?!\w|\.\d)`,
  "g",
);
/** Five decimals, three of a minute, or a part of a second are a metre or two: a door, and not a town. */
const EXACT = /\.\d{5}.*\.\d{5}|° ?\d\d?[.,]\d{3}|\d[.,]\d+(?:"|''|′′)/;
const namesPlace = cue(
  "gps|geo|coord(?:inate)?s?|location|located|position|lat(?:itude)?|lng|lon|maps?|pin|address|at|near|here",
  "koordinaten|standort|coordonnées|coordenadas|ubicación|localização|位置|座標|坐标",
);
const namesSomeone = cue(
  "gps position|home|house|flat|apartment|lives?|living|staying|parked|tracker|last seen|(?:my|our|his|her|current) (?:location|position|coordinates)|i(?:'m| am) at",
);

function isPosition(text: string, found: Candidate): boolean {
  const lead = before(text, found, 60).split("\n").at(-1)!;
  return namesSomeone(lead) || (EXACT.test(found.value) && (/[°NS]/.test(found.value) || namesPlace(lead)));
}

const AXIS = /^(?:\w+_)?(?:lat(?:itude)?|lo?ng(?:itude)?|lon)$/i;
const NAMED_AXIS = /\b(?:lat(?:itude)?|lo?ng(?:itude)?|lon) ?[:=] ?(?<value>-?\d{1,3}\.\d{5,15})/gi;
const ofPerson = cue("user|e ?mail|phone|customer|patient|driver|device|home");

export const position: Rule = {
  id: "pii.position",
  category: "pii",
  group: "personal",
  label: "LOCATION",
  title: "Exact position",
  reason: "Coordinates can show where someone lives, to within a few metres.",
  examples: {
    match: [
      "GPS position: 52.37403, 4.88969",
      "she lives at 53.8190, -1.5772",
      "https://maps.example.com/maps/@53.819021,-1.577204,17z",
      `53°49'08.5"N 1°34'37.9"W`,
      "lat=53.81902 lon=-1.57720",
    ],
    ignore: ["Paris lies at 48.8566, 2.3522", "weights = [0.482913, 1.577204]", `48°51'24"N 2°21'08"E`],
  },
  *find(text) {
    yield* spansOf(text, POSITION, (found) => isPosition(text, found), around(text, /\d\.\d{3}|°/g, 45));
    yield* candidates(text, NAMED_AXIS, nearNumbers(text));
    // A table of places has such columns too.
    yield* labelled(text, AXIS).filter(
      ({ value, labels, followsLabel }) =>
        /^-?\d{1,3}\.\d{4}/.test(value) && (ofPerson(labels) || (followsLabel && /\.\d{5}/.test(value))),
    );
  },
};
