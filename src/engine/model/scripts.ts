const LETTER = /\p{L}/gu;
const LATIN = /\p{Script=Latin}/gu;

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** Whether most letters are Latin, the only script the model was taught. It makes no guesses about the others. */
export const isReadable = (text: string): boolean => 2 * count(text, LATIN) >= count(text, LETTER);

/** Whether there is anything to read: a Latin sentence may hide in a page of another script. */
export const hasReadablePart = (text: string): boolean => isReadable(text) || /[a-z]{2}[,.]? [a-z]{2}/i.test(text);
