import type { Token } from "./tokenizer";
import type { Window } from "./windows";

/** The encoder's probabilities for one window. The token heads have a row of classes for each token. */
export interface Reading {
  pii: Float32Array;
  injection: Float32Array;
  harm: Float32Array;
  genre: Float32Array;
}

export interface Screening {
  /** For each token, how likely a private value, an instruction, harm and anyone's name are there. */
  doubts: Float32Array;
  genre: Float32Array;
}

/** The tokens of a window whose answers are wanted. */
export type Wanted = Pick<Window, "from" | "to">;

export type Network<Answer> = (tokens: readonly Token[], only?: Wanted) => Answer | Promise<Answer>;

export interface Networks {
  screen: Network<Screening>;
  /** It is quicker with `only`, but then the other tokens' rows and the heads for the whole window mean nothing. */
  encode: Network<Reading>;
  /** The same by the encoder's shortcut, in under a third of the time. Its heads for a whole window mean nothing. */
  skim?: Network<Reading>;
}
