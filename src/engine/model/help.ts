// A helper on another core reads a long text from its end, and hands over what the networks answer. The text is still
// read here from start to end, and those answers only spare the sums. So the findings are the same with it and without.
import type { Span } from "../types";
import type { Network, Networks, Reading, Screening } from "./networks";
import { keyOf } from "./sharing";

export interface HelpTask {
  text: string;
  settled: Span[];
}

export interface Answered {
  key: string;
  answer: Reading | Screening;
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

type Answer = Answered["answer"];
type Step = (name: keyof Networks, key: string, run: () => Answer | Promise<Answer>) => Answer | Promise<Answer>;

function through({ screen, encode, skim }: Networks, step: Step): Networks {
  const stepped =
    <T extends Answer>(name: keyof Networks, network: Network<T>): Network<T> =>
    (tokens, only) =>
      step(name, `${name} ${keyOf(tokens, only)}`, () => network(tokens, only)) as T | Promise<T>;
  return { screen: stepped("screen", screen), encode: stepped("encode", encode), skim: skim && stepped("skim", skim) };
}

/** The networks of a helper. */
export const telling = (networks: Networks, tell: (answered: Answered) => void): Networks =>
  through(networks, async (_, key, run) => {
    const answer = await run();
    tell({ key, answer });
    return answer;
  });

export interface Help {
  /** They give the helper's answer where there is one. */
  networks: Networks;
  /** Does the work with a helper, if the text is long and new. One text at a time has one, since it costs memory. */
  during<T>(task: HelpTask, work: () => Promise<T>): Promise<T>;
}

export function helpFor(networks: Networks, startHelper?: StartHelper): Help {
  let current: { answers: Map<string, Answer>; screened: number; start(): Promise<void> } | undefined;
  return {
    networks: through(networks, (name, key, run) => {
      if (current && name === "screen" && ++current.screened === NEW_PASSAGES) current.start().catch(() => undefined);
      return current?.answers.get(key) ?? run();
    }),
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
