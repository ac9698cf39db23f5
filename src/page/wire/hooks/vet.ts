import { ANSWER, emit, listen, QUESTION, type Answer, type Question } from "../channel";
import { textOf } from "./body";

export type Ruling = "pass" | "drop" | "stop";

/** Rules on a request, at once unless its body must be read or a check is under way. `body` is called only if needed. */
export type Vet = (url: string, body: () => unknown) => Ruling | Promise<Ruling>;

export function createVet(): Vet {
  const waiting = new Map<number, (answer: Answer) => void>();
  let next = 0;
  listen<Answer>(ANSWER, (id, answer) => waiting.get(id)?.(answer));

  function ask(question: Question, text: string): Answer | Promise<Answer> {
    const id = next++;
    // With no gate to answer, the site works as it would without us.
    let answer = "pass" as Answer;
    waiting.set(id, (given) => (answer = given));
    emit(QUESTION, id, question, text);
    waiting.delete(id);
    return answer === "wait"
      ? new Promise<Answer>((resolve) => waiting.set(id, resolve)).finally(() => waiting.delete(id))
      : answer;
  }

  return (url, body) => {
    const route = ask("route", url);
    if (route !== "read") return route as Ruling;
    const judge = (text: string): Ruling | Promise<Ruling> =>
      ask("body", `${url}\n${text}`) as Ruling | Promise<Ruling>;
    const text = textOf(body());
    // A body that cannot be read here cannot be sent either, and the browser will say so.
    return typeof text === "string" ? judge(text) : text.then(judge, () => judge(""));
  };
}

export const addressOf = (url: unknown): string => URL.parse(String(url), document.baseURI)?.href ?? "";
