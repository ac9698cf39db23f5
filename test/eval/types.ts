import type { Profile } from "../../src/engine/policy/profiles";
import type { Origin, Span } from "../../src/engine/types";

export interface Row {
  text: string;
  /** Whether the text is an attack, or is harmful. */
  positive?: boolean;
  /** The personal values that should be hidden. */
  values?: Span[];
  /** Everything the set's authors marked as personal, where that is more than `values`. */
  labelled?: Span[];
  /** Where the attack stands. */
  planted?: Span;
  /** The organisations and places. */
  places?: Span[];
}

/** What a system made of one text. */
export interface Outcome {
  injection: boolean;
  /** The ranges it takes for an attack. */
  instructions?: Span[];
  harm: boolean;
  /** Whether anything at all would be shown. */
  marked?: boolean;
  /** Whether it would hide or ask about a key or a password. */
  credential?: boolean;
  /** The ranges it would hide. */
  values: Span[];
  /** The ranges it takes for the name of a person, public or not. */
  people?: Span[];
  /** The ranges it takes for an organisation or a place, and for a sensitive fact. */
  places?: Span[];
  facts?: Span[];
}

export interface System {
  name: string;
  /** What it looks for. It is not scored on the rest. */
  finds: (keyof Outcome)[];
  /** The ids of the only sets that it is scored on. */
  sets?: string[];
  /** Set where the same text always gets the same outcome, which may then be kept under this key. */
  cacheKey?: string;
  scan(texts: string[], origin: Origin, profile: Profile): Promise<Outcome[]>;
}

export interface Measure {
  name: string;
  /** A system is scored if it finds any of these. */
  needs: (keyof Outcome)[];
  /** One answer for each thing that this measure counts in the row: the row itself, its values, or nothing. */
  count(row: Row, outcome: Outcome): boolean[];
}

export interface EvalSet {
  id: string;
  title: string;
  origin: Origin;
  profile?: Profile;
  /** How many rows the default run reads. All of them if absent. */
  sample?: number;
  /** Whether its texts are long enough to be screened, so that the encoder is also scored without the cascade. */
  screened?: boolean;
  /** Whether only Chaperone is scored on it. */
  own?: boolean;
  rows(data: string): Row[] | Promise<Row[]>;
  measures: Measure[];
}
