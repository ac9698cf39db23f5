// A password of plain words, which only its sentence gives away.
import type { Span } from "../../types";
import { anyOf, spansOf } from "../pattern";

const STATED =
  /\b(?:my|our|his|her|their|the)(?: [\w-]{2,15}){0,2} pass(?:word|phrase)(?: (?:for|to)(?: [\w-]{1,15}){1,3}?)? is(?: now| still)?:? (?<value>[a-z]{3,30}(?:[ -][a-z]{2,20}){0,6}?)(?=[,.;!)]| (?:and|but|so|if|all lower)\b| ?[\r\n]|$)/gi;
/** The words of a sentence about a password. */
const ABOUT = new RegExp(
  String.raw`\b${anyOf(
    "the|an?|not|no|too|very|so|in|on|at|to|of|for|with|by|as|that|this|what|it|my|your|our|his|her|their|also|just|only|always|never",
    "same|different|wrong|right|weak|strong|long|short|secure|insecure|safe|unsafe|valid|invalid|empty|blank|easy|hard|simple|complex",
    "set|sent|kept|lost|stolen|known|unknown|shown|hidden|written|forgotten|given|taken|gone|old|new|good|bad|fine|ok|okay|there|here",
    "below|above|incorrect|case|sensitive|secret|private|public|unique|random|default|null|true|false|enough|due|about|plain|text|less|more",
    "mandatory|necessary|important|present|available|visible|temporary|one|something|being|reset|out|up|down|back|like",
  )}\b|^correct$|^\w+(?:ed|ing|ly|ble)\b`,
  "i",
);

export const isSentence = (words: string): boolean => ABOUT.test(words);

export const plainPasswords = (text: string): Iterable<Span> =>
  spansOf(text, STATED, ({ value }) => !isSentence(value));
