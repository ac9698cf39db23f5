/** Scripts whose words run on without a space. Korean joins its particles to a name. */
export const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u;

/** A word of a name, also as JSON escapes it. */
export const WORD = /(?:[OD]['’])?(?:\\u[\da-fA-F]{4}|(?<!\\)[\p{L}\p{M}]|(?<=\\)[^\P{L}nrt])+/gu;

const TITLES = "mr mrs ms miss mx dr prof sir dame herr herrn frau mme mlle sra srta dott phd md esq";
const PARTICLES = "van von de del della der den da das dos di du la le bin binti ibn al el y zu ten ter";
const NOT_OWN = new Set(`${TITLES} ${PARTICLES}`.split(" "));
/** Russian and Ukrainian bend a name by its place in the sentence. */
const CASE_ENDING = /(?<=[а-яії]{3})(?:ой|ей|ую|ом|ем|ым|[аяыиіеуюьй])$/;

/** One spelling for a word, whatever its case, its accents and its ending. */
export function folded(word: string): string {
  const lower = word.toLowerCase();
  if (/^[a-z]*$/.test(lower)) return lower;
  const plain = lower.replace(/\\u(\w{4})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  const bare = plain.toLowerCase().replace(CASE_ENDING, "").normalize("NFD");
  return bare
    .replace(/[\u0300-\u036f'’]/g, "")
    .replaceAll("ß", "ss")
    .normalize("NFC");
}

/** The words of a name without titles, the given name first: "Berg, Anna" and "BERG/ANNA" are turned round. */
export function wordsOfName(name: string): string[] {
  const inOrder = name.split(/[,/]/).reverse().join(" ");
  const words = (inOrder.match(WORD) ?? []).map(folded);
  const own = words.filter((word) => !NOT_OWN.has(word));
  return own.length ? own : words;
}

export const isInitial = (word: string): boolean => word.length === 1 && !UNSPACED.test(word);

/** The parts by which someone is called whose name is written without a space: 思远 of 陈思远, and both halves of 田中太郎. */
export function unspacedParts(name: string): string[] {
  if (!/^[\p{sc=Han}\p{sc=Hangul}]{3,4}$/u.test(name)) return [];
  return name.length === 3 ? [name.slice(1)] : [name.slice(0, 2), name.slice(2)];
}
