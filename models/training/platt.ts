import { chanceOf, logOdds } from "../../src/engine/model/odds";

export interface Guess {
  score: number;
  isRight: boolean;
}

const STEPS = 200;
/** Pulls towards leaving the scores as they are, which decides when there are few guesses. */
const PULL = 2;

/** The slope and offset that turn the scores' log-odds into those of being right, by Newton's method. */
export function fitPlatt(guesses: Guess[]): [slope: number, offset: number] {
  let slope = 1;
  let offset = 0;
  for (let step = 0; step < STEPS; step++) {
    const gradient = { slope: PULL * (slope - 1), offset: PULL * offset };
    const curvature = { slope: PULL, offset: PULL, both: 0 };
    for (const { score, isRight } of guesses) {
      const odds = logOdds(score);
      const chance = chanceOf(slope * odds + offset);
      const spread = chance * (1 - chance);
      gradient.slope += (chance - Number(isRight)) * odds;
      gradient.offset += chance - Number(isRight);
      curvature.slope += spread * odds * odds;
      curvature.offset += spread;
      curvature.both += spread * odds;
    }
    // Small steps, since a full one overshoots where most scores are near 1.
    const size = 0.05 / (curvature.slope * curvature.offset - curvature.both ** 2);
    slope -= size * (curvature.offset * gradient.slope - curvature.both * gradient.offset);
    offset -= size * (curvature.slope * gradient.offset - curvature.both * gradient.slope);
  }
  return [Number(slope.toFixed(2)), Number(offset.toFixed(2))];
}
