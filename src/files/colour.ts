/** The largest difference in any channel that still reads as the same colour. */
const SAME_COLOUR = 16;
/** Points. */
export const TINY = 2;
export const WHITE = 0xffffff;

/** A colour written as six hex digits, as documents do. */
export const colourOf = (hex: string | undefined): number | undefined =>
  /^#?[\da-f]{6}$/i.test(hex ?? "") ? parseInt(hex!.slice(-6), 16) : undefined;

/** `paper` is `null` under a picture or a gradient, where nothing can be told. */
export const blendsIn = (ink: number | undefined, paper: number | null): boolean =>
  ink !== undefined &&
  paper !== null &&
  [0, 8, 16].every((shift) => Math.abs(((ink >> shift) & 255) - ((paper >> shift) & 255)) <= SAME_COLOUR);
