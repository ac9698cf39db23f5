const EDGE = 1e-6;

export const logOdds = (chance: number): number => Math.log(Math.max(chance, EDGE) / Math.max(1 - chance, EDGE));

export const chanceOf = (odds: number): number => 1 / (1 + Math.exp(-odds));

export const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;
