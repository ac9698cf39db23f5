/** A text without its spacing and punctuation, which editors, Markdown and encodings all change on the way. */
export const bareLetters = (text: string): string => text.replace(/[\s\p{P}\p{S}\p{Cc}]+/gu, "");
