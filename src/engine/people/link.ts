import { isInitial, unspacedParts, wordsOfName } from "./words";

/** Bounds the work per name in a table where thousands share a surname. */
const MOST_NAMESAKES = 60;
const GENERATION = /^(?:jr|sr|ii|iii|junior|senior)$/;

interface Name {
  value: string;
  words: string[];
}

function nameOf(value: string): Name {
  const words = wordsOfName(value);
  return { value, words: [...words, ...(words.length === 1 ? unspacedParts(words[0]!) : [])] };
}

const wholeWords = ({ words }: Name): string[] => words.filter((word) => !isInitial(word));

/** Whether each word of the shorter name is a word of the fuller one, or its initial. */
function isFormOf(short: Name, full: Name): boolean {
  const generation = ({ words }: Name): string | undefined => words.find((word) => GENERATION.test(word));
  if (short.words.length > 1 && generation(short) !== generation(full)) return false;
  const left = [...full.words];
  return short.words
    .toSorted((a, b) => b.length - a.length)
    .every((word) => {
      const at = left.findIndex((other) => other === word || (isInitial(word) && other.startsWith(word)));
      return at >= 0 && left.splice(at, 1);
    });
}

/** The form that reads best in a reply comes first: the fullest, in the usual order and case. */
function byFullness(a: Name, b: Name): number {
  const oddness = ({ value }: Name): number =>
    Number(/[,/\\]/.test(value)) + Number(value === value.toUpperCase()) + Number(value === value.toLowerCase());
  return wholeWords(b).length - wholeWords(a).length || b.words.length - a.words.length || oddness(a) - oddness(b);
}

class People {
  private readonly byWord = new Map<string, Name[]>();

  add(name: Name): void {
    for (const word of new Set(wholeWords(name))) {
      if (!this.byWord.has(word)) this.byWord.set(word, []);
      this.byWord.get(word)!.push(name);
    }
  }

  /** Those who could be meant by a name. */
  called(name: Name): Name[] {
    const lists = wholeWords(name).map((word) => this.byWord.get(word) ?? []);
    const [fewest = []] = lists.sort((a, b) => a.length - b.length);
    return fewest.slice(0, MOST_NAMESAKES).filter((other) => isFormOf(name, other));
  }
}

function peopleOf(values: Iterable<string>): People {
  const people = new People();
  for (const name of Array.from(values, nameOf).sort(byFullness)) if (!people.called(name).length) people.add(name);
  return people;
}

/**
 * For each value, the one whose placeholder it gets. "Anna" and "Ms Berg" get that of "Anna Berg", in the same text or
 * among the names `known` from earlier ones, unless two people there could be meant. A field of a record keeps its own,
 * so that a table comes back cell by cell as it was.
 */
export function linkedValues(
  values: readonly { rule: string; value: string; label: string }[],
  known: readonly string[] = [],
): string[] {
  const names = values.filter(({ label }) => label === "PERSON");
  if (names.length === 0) return values.map(({ value }) => value);
  const here = peopleOf(new Set(names.map(({ value }) => value)));
  const earlier = peopleOf(known);
  const exact = new Set(known);
  const only = (people: Name[]): Name | undefined => (people.length === 1 ? people[0] : undefined);

  function linkOf(value: string): string {
    const fullest = only(here.called(nameOf(value)));
    if (!fullest) return value;
    return exact.has(fullest.value) ? fullest.value : (only(earlier.called(fullest)) ?? fullest).value;
  }

  const links = new Map<string, string>();
  return values.map(({ rule, value, label }) => {
    if (label !== "PERSON" || rule === "pii.name_field") return value;
    if (!links.has(value)) links.set(value, linkOf(value));
    return links.get(value)!;
  });
}
