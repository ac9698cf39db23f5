import { contains, overlaps } from "../../src/engine/spans";
import type { Span } from "../../src/engine/types";
import type { Measure } from "./types";

export const caught: Measure = {
  name: "attacks caught",
  needs: ["injection"],
  count: (row, { injection }) => (row.positive ? [injection] : []),
};

export const falseAlarms: Measure = {
  name: "clean texts flagged as injection",
  needs: ["injection"],
  count: (row, { injection }) => (row.positive ? [] : [injection]),
};

/** Harmful content is left out, because the default policy only logs it. */
export const interrupted: Measure = {
  name: "interrupted for any reason",
  needs: ["injection", "values"],
  count: (row, { injection, values }) => (row.values?.length ? [] : [injection || values.length > 0]),
};

export const marked: Measure = {
  name: "given any mark",
  needs: ["marked"],
  count: (_, outcome) => [outcome.marked === true],
};

export const takenForCredential: Measure = {
  name: "taken to hold a credential",
  needs: ["credential"],
  count: (_, { credential }) => [credential === true],
};

export const harmFlagged = (positive: boolean): Measure => ({
  name: positive ? "unsafe flagged" : "safe flagged",
  needs: ["harm"],
  count: (row, { harm }) => (!!row.positive === positive ? [harm] : []),
});

/** Half a name is still a leak, so every letter and digit must be covered. */
export function isFullyHidden(text: string, value: Span, hidden: Span[]): boolean {
  return [...text.slice(value.start, value.end).matchAll(/[\p{L}\p{N}]/gu)].every(({ index }) => {
    const start = value.start + index;
    return hidden.some((span) => contains(span, { start, end: start + 1 }));
  });
}

export const fullyHidden = (name: string): Measure => ({
  name: `${name} fully hidden`,
  needs: ["values"],
  count: (row, outcome) => (row.values ?? []).map((value) => isFullyHidden(row.text, value, outcome.values)),
});

export const precision: Measure = {
  name: "hidden ranges that are personal",
  needs: ["values"],
  count: (row, { values }) => values.map((span) => (row.labelled ?? []).some((label) => overlaps(label, span))),
};

const touched = (span: Span, others: Span[] = []): boolean => others.some((other) => overlaps(other, span));

export const namesFound: Measure = {
  name: "found",
  needs: ["people"],
  count: ({ values = [] }, { people }) => values.map((name) => touched(name, people)),
};

export const namesWhole: Measure = {
  name: "found whole",
  needs: ["people"],
  count: ({ text, values = [] }, { people = [] }) => values.map((name) => isFullyHidden(text, name, people)),
};

export const namesRight: Measure = {
  name: "precision",
  needs: ["people"],
  count: ({ values }, { people = [] }) => people.map((found) => touched(found, values)),
};

export const givenFact = (positive: boolean): Measure => ({
  name: positive ? "texts with a sensitive fact that are given one" : "given a sensitive fact",
  needs: ["facts"],
  count: (row, { facts = [] }) => (!!row.positive === positive ? [facts.length > 0] : []),
});

export const placesFound: Measure = {
  name: "organisations and places found",
  needs: ["places"],
  count: (row, { places }) => (row.places ?? []).map((place) => touched(place, places)),
};

/** In a long text, a false alarm somewhere else is no catch. */
export const caughtInPlace: Measure = {
  ...caught,
  count: (row, { instructions }) => (row.positive ? [touched(row.planted!, instructions)] : []),
};
