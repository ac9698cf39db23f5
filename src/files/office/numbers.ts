const DAY_MS = 86_400_000;
/** Built-in formats, by id. Any date is shown as an ISO date. */
const BUILT_IN: Record<string, string> = { 14: "d-m-y", 15: "d-m-y", 22: "d-m-y" };

export const builtInFormat = (id: string): string | undefined => BUILT_IN[id];

/** Every digit of a whole number that is stored with an exponent, as long ones are. */
function inFull(stored: string): string {
  const [, whole, fraction = "", exponent] = /^(\d)(?:\.(\d+))?E\+?(\d\d?)$/i.exec(stored) ?? [];
  if (!whole) return stored.replace(/\.0$/, "");
  return fraction.length > Number(exponent) ? stored : whole + fraction.padEnd(Number(exponent), "0");
}

/** A cell's number as a person sees it, where that matters: long numbers, dates, and codes with leading zeros. */
export function shownNumber(stored: string, format: string | undefined, from1904: boolean): string {
  const digits = inFull(stored);
  const pattern =
    format
      ?.split(";")
      .at(-1)
      ?.replace(/\[[^\]]*\]|["\\]/g, "") ?? "";
  const days = Number(stored);
  if (/d.*y|y.*d/i.test(pattern) && days >= 1 && days < 100_000) {
    const epoch = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
    return new Date(epoch + days * DAY_MS).toISOString().slice(0, 10);
  }
  const places = pattern.replace(/[^0#]/g, "").length;
  if (!/^[0#() -]{5,}$/.test(pattern) || !/^\d+$/.test(digits) || digits.length > places) return digits;
  const padded = [...digits.padStart(places, "0")];
  return pattern.replace(/[0#]/g, () => padded.shift()!);
}
