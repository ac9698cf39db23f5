import { ANSWER, emit, listen, QUESTION, type Answer, type Question } from "../channel";
import { textOf } from "./body";

export type Ruling = "pass" | "drop" | "stop" | "aside";

/**
 * Rules on a request, at once unless its body must be read or a check is under way. `body` is called only if needed.
 * `onLater` hears what becomes of a socket message that is set aside.
 */
export type Vet = (url: string, body: () => unknown, onLater?: (ruling: Ruling) => void) => Ruling | Promise<Ruling>;

export function createVet(): Vet {
  const waiting = new Map<number, (answer: Answer) => void>();
  let next = 0;
  listen<Answer>(ANSWER, (id, answer) => waiting.get(id)?.(answer));

  function ask(question: Question, text: string, onLater?: (ruling: Ruling) => void): Answer | Promise<Answer> {
    const id = next++;
    const answers: Answer[] = [];
    let resolve: ((answer: Answer) => void) | undefined;
    waiting.set(id, (answer) => {
      if (answers.at(-1) === "aside") onLater?.(answer as Ruling);
      else resolve?.(answer);
      answers.push(answer);
      if (answer !== "wait" && answer !== "aside") waiting.delete(id);
    });
    emit(QUESTION, id, question, text);
    if (answers.length === 0) waiting.delete(id);
    // With no gate to answer, the site works as it would without us.
    const [first = "pass"] = answers;
    return first === "wait" ? new Promise<Answer>((settle) => (resolve = settle)) : first;
  }

  return (url, body, onLater) => {
    const route = ask("route", url);
    if (route !== "read") return route as Ruling;
    const judge = (text: string): Ruling | Promise<Ruling> =>
      ask("body", `${url}\n${text}`, onLater) as Ruling | Promise<Ruling>;
    const text = textOf(body());
    // A body that cannot be read here cannot be sent either, and the browser will say so.
    return typeof text === "string" ? judge(text) : text.then(judge, () => judge(""));
  };
}

export const addressOf = (url: unknown): string => URL.parse(String(url), document.baseURI)?.href ?? "";
