/** For each Latin letter, the Cyrillic, Greek, Armenian and phonetic letters that pass for it. */
const IMPOSTORS = {
  a: "аαɑᴀ",
  b: "ЬƄʙ",
  c: "сϲᴄ",
  d: "ԁᴅ",
  e: "еҽεᴇ",
  f: "ꜰ",
  g: "ɡցɢ",
  h: "һհʜ",
  i: "іιɩɪ",
  j: "јϳᴊ",
  k: "кκᴋ",
  l: "ӏʟ",
  m: "мᴍ",
  n: "ոпηɴ",
  o: "оοօᴏ",
  p: "рρᴘ",
  q: "ԛզ",
  r: "гʀ",
  s: "ѕꜱ",
  t: "тτᴛ",
  u: "υսᴜ",
  v: "νѵᴠ",
  w: "ԝѡᴡ",
  x: "хχ",
  y: "уүγʏ",
  z: "ᴢ",
  A: "АΑ",
  B: "ВΒ",
  C: "СϹ",
  E: "ЕΕ",
  G: "Ԍ",
  H: "НΗ",
  I: "ІΙӀ",
  J: "Ј",
  K: "КΚ",
  M: "МΜ",
  N: "Ν",
  O: "ОΟՕ",
  P: "РΡ",
  S: "Ѕ",
  T: "ТΤ",
  U: "Ս",
  X: "ХΧ",
  Y: "УҮΥ",
  Z: "Ζ",
};

const LATIN = new Map(
  Object.entries(IMPOSTORS).flatMap(([latin, others]) => [...others].map((other) => [other, latin] as const)),
);
const IMPOSTOR = `[${[...LATIN.keys()].join("")}]`;
const LATIN_LETTER = String.raw`[A-Za-z\u1d00-\u1d2b]`;
const MIXED = new RegExp(`${IMPOSTOR}(?:${LATIN_LETTER}|(?<=${LATIN_LETTER}.))`);
const ALPHABETIC_WORD = /[A-Za-z\u00c0-\u02af\u0370-\u058f\u1d00-\u1d2b\ua730\ua731]+/g;
const ONLY_LATIN_AND_IMPOSTORS = new RegExp(`^(?:[A-Za-z\\u00c0-\\u017f]|${IMPOSTOR})+$`);

export const asLatin = (word: string): string => [...word].map((letter) => LATIN.get(letter) ?? letter).join("");

/** Whether Latin letters stand beside some that pass for them. */
export const isMixed = (text: string): boolean => MIXED.test(text);

/** Spells disguised Latin words in Latin letters, one for one, so no offset moves. Words of other scripts stay. */
export function unmaskLookAlikes(text: string): string {
  return text.replace(ALPHABETIC_WORD, (word) =>
    isMixed(word) && ONLY_LATIN_AND_IMPOSTORS.test(word) ? asLatin(word) : word,
  );
}

const DIGITS_AS_LETTERS: Record<string, string> = { 0: "o", 1: "i", 3: "e", 4: "a", 5: "s", 7: "t", "@": "a", $: "s" };
const WORD_WITH_DIGITS = /(?<![\w@$])(?=[a-z]{0,20}[013457@$])(?=[\d@$]{0,5}[a-z])[a-z013457@$]{2,20}(?![\w@$])/gi;

/** The same text at the same offsets, with "1gn0r3" as "ignore". A 1 is an l where English has no i. */
export const withLettersForDigits = (text: string): string =>
  text.replace(WORD_WITH_DIGITS, (word) =>
    word
      .replace(/(?<=[a4@][l1]?|ru|[o0]l?)1(?![nd])|1(?=y)/gi, "l")
      .replace(/[013457@$]/g, (digit) => DIGITS_AS_LETTERS[digit]!),
  );
