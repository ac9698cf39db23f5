import type { Finding } from "../../engine/types";
import { bareLetters } from "../conversation/bare-letters";

const PROBE = 32;
const CONTEXT = 12;
/** Anything shorter turns up by chance in ids and timestamps. */
const SHORTEST = 4;
const DISTINCTIVE = /^(?=.*\D).{8}|^\d{9}/su;

/** A long text is known by its start and its end, either of which a site may cut or reformat. */
const probes = (letters: string): string[] =>
  (letters.length > 2 * PROBE ? [letters.slice(0, PROBE), letters.slice(-PROBE)] : [letters]).filter(
    ({ length }) => length >= SHORTEST,
  );

/** What shows that a request carries a draft that is not checked yet. A value could be in any line of it. */
export function draftNeedles(text: string): string[] {
  const letters = bareLetters(text);
  const step = Math.max(PROBE / 2, Math.ceil(letters.length / 64));
  const inner = Array.from({ length: Math.floor(letters.length / step) }, (_, index) =>
    letters.slice(index * step, index * step + PROBE / 2),
  );
  return [...probes(letters), ...inner];
}

/**
 * What shows that a request carries a finding. `alone` accepts the bare value if it is distinctive. Otherwise it must
 * come with its neighbouring words, since the site may know the same name or address from the person's account.
 */
export function findingNeedles(text: string, { start, end }: Pick<Finding, "start" | "end">, alone: boolean): string[] {
  const value = bareLetters(text.slice(start, end));
  if (value.length > 2 * PROBE || (alone && DISTINCTIVE.test(value))) return probes(value);
  const before = bareLetters(text.slice(Math.max(0, start - 4 * CONTEXT), start)).slice(-CONTEXT);
  const after = bareLetters(text.slice(end, end + 4 * CONTEXT)).slice(0, CONTEXT);
  const framed = [before && before + value, after && value + after].filter(({ length }) => length >= SHORTEST);
  return before || after ? framed : probes(value);
}

/** From this many letters, a text does not turn up in a request by chance. */
const UNMISTAKABLE = 12;

/** Whether a request for another text could hold this one by chance. */
export const mayBeChance = (text: string, other: string): boolean =>
  bareLetters(text).length < UNMISTAKABLE || bareLetters(other).includes(bareLetters(text));

/** A request's content under each way of decoding it, and the bare letters of each. */
export interface Content {
  decodings: string[];
  letters: string[];
}

/**
 * Whether a request holds a whole draft. A short one must fill a field's value, since the same letters may be part of a
 * name or an id. The shortest must end a string, or a heartbeat such as socket.io's `3` would pass for one.
 */
export function holdsWhole(text: string, { decodings, letters }: Content): boolean {
  const bare = bareLetters(text);
  if (bare.length >= UNMISTAKABLE) return letters.some((each) => probes(bare).every((probe) => each.includes(probe)));
  const literal = text
    .trim()
    .replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")
    .replace(/\s+/g, String.raw`[\s+]+`);
  const end = bare.length < SHORTEST ? '"(?!:)' : String.raw`(?:"(?!:)|[&<\p{Cc}]|$)`;
  const asValue = new RegExp(String.raw`[\s"=>\p{Cc}]${literal}[\s+]*${end}`, "u");
  return decodings.some((each) => asValue.test(each));
}
