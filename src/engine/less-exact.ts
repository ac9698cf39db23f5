// What may be said beside a placeholder, so that an answer can still use the value. No hint has a comma or a quote,
// which would break a cell or a string.

export const LESS_EXACT = ["birth_date", "address", "email", "ip"] as const;
export type LessExact = (typeof LESS_EXACT)[number];

/** By a rule's id. */
export const lessExactKind = (rule: string): LessExact | undefined =>
  LESS_EXACT.find((kind) => new RegExp(`^pii\\.(?:private_|internal_)?${kind}(?:_field)?$`).test(rule));

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const OLDEST = 90;
/** Keeps the work for a large table linear. */
const MOST_COMPARED = 500;

/** The days that a date may mean: two for 03/04/1986, and its year's ends if only that can be read. */
function readingsOf(date: string): Date[] {
  const year = /(?:19|20)\d\d/.exec(date);
  if (!year) return [];
  const rest = date.replace(year[0], " ");
  const [a = 0, b = 0] = Array.from(rest.match(/\d\d?/g) ?? [], Number);
  const named = MONTHS.findIndex((month) => rest.toLowerCase().includes(month)) + 1;
  const pairs = named
    ? [[named, a]]
    : year.index === 0
      ? [[a, b]]
      : [
          [a, b],
          [b, a],
        ];
  const valid = pairs.filter(([month = 0, day = 0]) => month >= 1 && month <= 12 && day >= 1 && day <= 31);
  return (
    valid.length
      ? valid
      : [
          [1, 1],
          [12, 31],
        ]
  ).map(([month = 1, day]) => new Date(Number(year[0]), month - 1, day));
}

function ageOf(date: string, today: Date): string | undefined {
  const months = readingsOf(date)
    .map(
      (born) =>
        12 * (today.getFullYear() - born.getFullYear()) +
        today.getMonth() -
        born.getMonth() -
        Number(today.getDate() < born.getDate()),
    )
    .filter((count) => count >= 0);
  if (months.length === 0) return undefined;
  // So few people are older that the age would pick one out.
  if (Math.max(...months) >= 12 * OLDEST) return `aged ${OLDEST} or more`;
  const isInfant = Math.max(...months) < 24;
  const ages = new Set(months.map((count) => (isInfant ? count : Math.floor(count / 12))).sort((a, b) => a - b));
  return `aged ${[...ages].join(" or ")}${isInfant ? " months" : ""}`;
}

const POSTCODE = /\S*\d\S*/g;
const OF_A_STREET =
  /(?<!\p{L})(?:street|st|road|rd|avenue|ave|lane|drive|close|way|court|place|square|flat|apt|apartment|unit|suite|floor|box|house|building|rue|calle|via|rua|ul|ул|кв|piso|étage|daire|kat|no)(?!\p{L})|stra(?:ß|ss)e|str\.|weg\b|platz|straat|laan\b|gasse/iu;
/** A house number stands alone, or with one letter. A postcode is longer, or has letters around its digits. */
const HOUSE_NUMBER = /(?:^|\s)\d{1,3}[a-z]?(?=\s|$)/i;

/** What follows the street: a town, and perhaps a state or a country. */
function areaOf(address: string): string | undefined {
  const parts = address.split(/\s*[,\n]\s*/);
  const street = parts.findLastIndex((part, at) => at === 0 || OF_A_STREET.test(part) || HOUSE_NUMBER.test(part));
  const names = parts.slice(street + 1).map((part) =>
    part
      .replace(POSTCODE, "")
      .replace(/[^\p{L}\p{M} /-]/gu, "")
      .trim(),
  );
  const area = names.filter(Boolean).slice(-2).join(" / ");
  return area ? `in ${area}` : undefined;
}

const SHARED: Partial<Record<LessExact, [what: string, part: RegExp]>> = {
  email: ["domain", /@.+/],
  ip: ["subnet", /^(?:\d+\.){3}|^(?:[\da-f]+:){4}/i],
};

/** The hint for a value. `others` are the values that are hidden with it, by placeholder. */
export function hintFor(
  kind: LessExact,
  value: string,
  others: Iterable<readonly [string, string]>,
  today = new Date(),
): string | undefined {
  if (kind === "birth_date") return ageOf(value, today);
  if (kind === "address") return areaOf(value);
  const [what, part] = SHARED[kind]!;
  const partOf = (each: string): string | undefined => part.exec(each)?.[0].toLowerCase();
  for (const [placeholder, other] of others) {
    if (other === value) break;
    if (partOf(value) && partOf(other) === partOf(value)) return `same ${what} as ${placeholder}`;
  }
  return undefined;
}

/** Whether there is anything to say of a rule's values beside their placeholders, going by the first hundred. */
export function haveHints(rule: string, values: readonly string[]): boolean {
  const kind = lessExactKind(rule);
  const some = values.slice(0, 100).map((value) => ["", value] as const);
  return !!kind && some.some(([, value]) => hintFor(kind, value, some));
}

export const withHint = (placeholder: string, hint: string | undefined): string =>
  hint ? `${placeholder} (${hint})` : placeholder;

/** What stands in for each of a text's values: its placeholder, with a hint where its finding asks for one. */
export function standIns(
  values: readonly { rule: string; value: string; placeholder: string; isLessExact?: boolean }[],
  earlier: Iterable<readonly [string, string]> = [],
): string[] {
  const hints = new Map<string, string | undefined>();
  const all = new Map([...earlier, ...values.map(({ placeholder, value }) => [placeholder, value] as const)]);
  const others = [...all]
    .filter(([placeholder]) => /^\[(?:EMAIL|(?:PRIVATE_)?IP)_/.test(placeholder))
    .slice(0, MOST_COMPARED);
  return values.map(({ rule, value, placeholder, isLessExact }) => {
    const kind = isLessExact && lessExactKind(rule);
    if (!kind) return placeholder;
    if (!hints.has(value)) hints.set(value, hintFor(kind, value, others));
    return withHint(placeholder, hints.get(value));
  });
}
