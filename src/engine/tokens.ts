/** A rough rule that holds for English, and for most scripts when counted in bytes. */
export const estimateTokens = (text: string): number => Math.ceil(new TextEncoder().encode(text).length / 4);
