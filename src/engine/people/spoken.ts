/** The shorter ways of naming a person that their placeholder also stands for. */
export interface Spoken {
  given?: string;
  family?: string;
}

const AFTER_TITLE = /\b(?:Mrs?|Ms|Miss|Mx|Dr|Prof(?:essor)?|Herrn?|Frau|Mme|Madame|Monsieur|Sra?|Señora?)\.? \**$/;
const AFTER_GREETING =
  /\b(?:hi|hello|hey|thanks|thank you|welcome|hallo|liebe|lieber|salut|hola|olá|oi|ciao|hoi),? \**$/i;

/** Adds a form in which the person wrote a name. Only those are used: a name's order is not the same everywhere. */
export function withForm(spoken: Spoken | undefined, name: string, form: string): Spoken | undefined {
  const [family, given] = name.split(", ");
  if (given) return { given, family };
  if (name.startsWith(`${form} `) && !form.includes(" ")) return { ...spoken, given: form };
  return name.endsWith(` ${form}`) ? { ...spoken, family: form } : spoken;
}

/** The form that reads naturally at a place in a reply: "Ms Berg" and "Hi Anna". */
export function formAt(text: string, start: number, spoken: Spoken | undefined): string | undefined {
  const before = text.slice(Math.max(0, start - 16), start);
  if (AFTER_TITLE.test(before)) return spoken?.family;
  return AFTER_GREETING.test(before) ? spoken?.given : undefined;
}

const IN_PARTS =
  /^(?:(?:Dr|Mrs?|Ms|Prof)\.? )?(?!(?:Dr|Mrs?|Ms|Prof)\b)(\S+)(?: \S+)*? ((?:(?:\p{Ll}+|Van|De|Da|Di|Al|El) )*(?!(?:Jr|Sr|II|III)\b)\S+?)(?:,? (?:Jr|Sr|II|III)\.?)?$/u;

/** A name's given or family part: as the person wrote it, or else in the Western order. */
export function partOf(name: string, part: keyof Spoken, spoken?: Spoken): string | undefined {
  const [, given, family] = (/\p{Lo}/u.test(name) ? undefined : IN_PARTS.exec(name)) ?? [];
  const turned = /, (?![JS]r\b)/.test(name) ? withForm(undefined, name, name) : undefined;
  return spoken?.[part] ?? (turned ?? { given, family })[part];
}
