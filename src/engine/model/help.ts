// A helper on another core reads a long text from its end, and hands over what the networks answer. The text is still
// read here from start to end, and those answers only spare the sums. So the findings are the same with it and without.
import type { Span } from "../types";
import type { Network, Networks } from "./networks";
import { keyOf, type Answer, type AnswerTo } from "./sharing";

export interface HelpTask {
  text: string;
  settled: Span[];
}

export interface Answered {
  key: string;
  answer: Answer;
}

/** Starts a helper, which goes on until the signal. Nothing waits for it, so it may be slow, or fail. */
export type StartHelper = (
  task: HelpTask,
  onAnswer: (answered: Answered) => void,
  signal: AbortSignal,
) => Promise<void>;

/** A text with fewer characters has been read by the time that a helper has loaded the model. */
export const HELPED_FROM = 50_000;
/** An edit leaves fewer passages than this to screen anew, and needs no help. */
const NEW_PASSAGES = 3;

/** The networks of a helper. */
export function telling({ screen, encode, skim }: Networks, tell: (answered: Answered) => void): Networks {
  const told =
    <T extends Answer>(name: keyof Networks, network: Network<T>): Network<T> =>
    async (tokens, only) => {
      const answer = await network(tokens, only);
      tell({ key: keyOf(name, tokens, only), answer });
      return answer;
    };
  return { screen: told("screen", screen), encode: told("encode", encode), skim: skim && told("skim", skim) };
}

export interface Help {
  answerTo: AnswerTo;
  /** Does the work with a helper, if the text is long and new. One text at a time has one, since it costs memory. */
  during<T>(task: HelpTask, work: () => Promise<T>): Promise<T>;
}

export function helpFrom(startHelper?: StartHelper): Help {
  let current: { answers: Map<string, Answer>; screened: number; start(): Promise<void> } | undefined;
  return {
    answerTo(name, key) {
      if (current && name === "screen" && ++current.screened === NEW_PASSAGES) current.start().catch(() => undefined);
      return current?.answers.get(key);
    },
    async during(task, work) {
      if (!startHelper || current || task.text.length < HELPED_FROM) return work();
      const ending = new AbortController();
      const answers = new Map<string, Answer>();
      const start = async (): Promise<void> => {
        // A span may be a whole match, whose rule cannot be posted to a worker.
        const settled = task.settled.map(({ start, end }) => ({ start, end }));
        await startHelper({ ...task, settled }, ({ key, answer }) => answers.set(key, answer), ending.signal);
      };
      current = { answers, screened: 0, start };
      try {
        return await work();
      } finally {
        ending.abort();
        current = undefined;
      }
    },
  };
}
