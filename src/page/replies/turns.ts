import { readDom } from "../dom/text";
import { EDITABLE } from "../fields/field";
import { parentOf } from "../dom/roots";
import { markedLines } from "../conversation/sent";

export type Author = "person" | "assistant";

const FARTHEST = 14;
const NAMING = /^(?:aria-label|data-[\w-]*(?:role|author|sender|testid|content|type|from))$/;
const PERSON = /^(?:user|human|sent|outgoing)$/;
const ASSISTANT = /^(?:assistant|bot|ai|model|agent|received|incoming)$/;
const TURN = /^(?:message|msg|turn|bubble|row|role|query)$/;

/** `user`, `q-message-sent` and "Chat message from user" name an author. `user-select` does not. */
function authorIn(name: string): Author | undefined {
  const words = name
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .split(/[^a-z]+/)
    .filter(Boolean);
  if (words.length > 1 && !words.some((word) => TURN.test(word))) return undefined;
  if (words.some((word) => ASSISTANT.test(word))) return "assistant";
  return words.some((word) => PERSON.test(word)) ? "person" : undefined;
}

/** Whose turn an element is in, if the page's markup says so. */
export function namedAuthor(element: Element): Author | undefined {
  let level: ParentNode | null = element;
  for (let depth = 0; level && depth < FARTHEST; depth++, level = parentOf(level)) {
    if (!(level instanceof Element)) continue;
    const values = [...level.attributes].filter(({ name }) => NAMING.test(name)).map(({ value }) => value);
    const author = [...level.classList, ...values].map(authorIn).find(Boolean);
    // What holds the whole application is no turn, whatever it is called.
    if (author) return author === "person" && level.querySelector(EDITABLE) ? undefined : author;
  }
  return undefined;
}

/** The largest ancestor that does not hold the message box. A title that repeats a message is outside it. */
function transcriptOf(element: Element, box: Element | undefined): Element {
  let transcript = element;
  while (transcript.parentElement && !transcript.parentElement.contains(box ?? null))
    transcript = transcript.parentElement;
  return transcript;
}

const linesIn = (paragraph: Element): string[] => markedLines(readDom(paragraph).text);

/**
 * Whether a paragraph shows a line that the person sent. The assistant may repeat that line, so each time that it was
 * sent accounts for one paragraph, from the top.
 */
export function showsSentLine(
  element: Element,
  paragraphs: Element[],
  sent: readonly string[],
  findBox: () => Element | undefined,
): boolean {
  const lines = linesIn(element).filter((line) => sent.includes(line));
  if (lines.length === 0) return false;
  const transcript = transcriptOf(element, findBox());
  const earlier = paragraphs
    .filter((other) => other.compareDocumentPosition(element) === Node.DOCUMENT_POSITION_FOLLOWING)
    .filter((other) => transcript.contains(other))
    .flatMap(linesIn);
  const count = (list: readonly string[], line: string): number => list.filter((each) => each === line).length;
  return lines.some((line) => count(earlier, line) < count(sent, line));
}
