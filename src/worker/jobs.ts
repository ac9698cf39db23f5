import type { Hidden } from "../engine/hiding";
import type { Edit } from "../engine/spans";
import type { Work } from "../engine/work";
import type { Copy, Extract, ReadOptions } from "../files/extract";
import type { Restored } from "../files/restore";

export const SANDBOX = { ms: 5000, bytes: 128 * 1024 * 1024 };

export interface Run {
  output: string;
  ending: "done" | "error" | "time" | "memory" | "module";
  /** What went wrong, or the name of the module that is missing. */
  error?: string;
}

/** Work on untrusted input that may be slow or never end. It runs in a worker, which can be ended. */
export interface Jobs {
  read: { input: { file: Blob }; output: Extract };
  copy: { input: { file: Blob; edits: Edit[] } & Pick<ReadOptions, "transcripts" | "drawn">; output: Copy };
  page: { input: { file: Blob; index: number }; output: Uint8Array };
  restore: { input: { file: Blob; name: string; hidden: Hidden }; output: Restored };
  run: { input: { code: string; language: "javascript" | "python" }; output: Run };
}

export type Job = { [Kind in keyof Jobs]: { kind: Kind; input: Jobs[Kind]["input"] } }[keyof Jobs];

/** What a new worker is sent. */
export interface Task {
  job: Job;
  runtime?: WebAssembly.Module;
}

export type News = { progress: number } | { output: unknown } | { error: string };

/** What a worker sends back. With its output comes the runtime, if it used that, for the next worker. */
export interface Report {
  news: News;
  runtime?: WebAssembly.Module;
}

/** A worker's request for a helper, which is to answer on the port. */
export interface HelperOrder {
  port: MessagePort;
  runtime?: WebAssembly.Module;
}

/** Starts a job, and gives the function that ends it. */
export type Start = (job: Job, onNews: (news: News) => void) => () => void;

export type RunJob = <Kind extends keyof Jobs>(
  kind: Kind,
  input: Jobs[Kind]["input"],
  work?: Work,
) => Promise<Jobs[Kind]["output"]>;

const SILENCE_MS = 60_000;

export class Stalled extends Error {}

export function runnerOf(start: Start): RunJob {
  return (kind, input, work) => {
    work?.signal?.throwIfAborted();
    const { promise, resolve, reject } = Promise.withResolvers<never>();
    const watch = (): ReturnType<typeof setTimeout> =>
      setTimeout(() => reject(new Stalled("It made no progress.")), SILENCE_MS);
    let timer = watch();
    const end = start({ kind, input } as Job, (news) => {
      if ("output" in news) return resolve(news.output as never);
      if ("error" in news) return reject(new Error(news.error));
      clearTimeout(timer);
      timer = watch();
      work?.onProgress?.(news.progress);
    });
    work?.signal?.addEventListener("abort", () => reject(new Error("It was cancelled.")));
    return promise.finally(() => {
      clearTimeout(timer);
      end();
    });
  };
}
