import { version } from "../../package.json";
import { savedOf } from "../engine/conversation";
import { hidingEdits } from "../engine/hiding";
import { oneLine } from "../engine/mask";
import { lazy } from "../engine/queue";
import { applyEdits } from "../engine/spans";
import type { ScanInput, Verdict } from "../engine/types";
import { scanInputSchema } from "../engine/schemas";
import { messageOf, validate } from "../engine/validate";
import type { Extract } from "../files/extract";
import { describeGap } from "../files/gaps";
import { createGuard, type Guard } from "../node";
import { parseArguments, USAGE, type Job } from "./arguments";
import { verdictWithColumns } from "./columns";
import { refuseOverwriting, writeCopy } from "./copy";
import { nameOf, readInput, readLines, readOptions, readPolicy } from "./input";
import { complain, EXIT, print } from "./output";
import { report } from "./report";
import { restoreFile } from "./restore";
import { valuesSoFar, writeValues } from "./values";

const HOW_CHECKED = {
  model: "checked by the rules alone",
  script: "partly checked by the rules alone",
  all: "not fully checked",
};

const SAVED_AS = { txt: "the redacted text", png: "a PNG picture", jpg: "a JPEG picture", tif: "a TIFF picture" };

type LazyGuard = () => Promise<Guard>;

const check = (guard: Guard, job: Job, input: ScanInput): Promise<Verdict> =>
  job.explain ? guard.explain(input) : guard.scan(input);

function format(job: Job, file: string, extract: Extract, verdict: Verdict): string {
  if (job.format === "json") return `${JSON.stringify(job.files.length > 1 ? { file, ...verdict } : verdict)}\n`;
  return job.command === "redact" ? verdict.redacted : report(file === "-" ? "stdin" : file, extract, verdict);
}

async function scanFile(loadGuard: LazyGuard, job: Job, file: string): Promise<number> {
  const { bytes, extract } = await readInput(file, job.encoding);
  const { text, unseen, pictured, transcripts, gaps, guessed } = extract;
  const isMessage = file === "-" && extract.format === "text";
  const input = { text, unseen, pictured, origin: job.origin ?? (isMessage ? "typed" : "file") } as const;
  const hidden = job.valuesFile === undefined ? undefined : await valuesSoFar(job.valuesFile);
  const guard = await loadGuard();
  const scanned = await (hidden ? guard.conversation(savedOf(hidden)).scan(input) : check(guard, job, input));
  const missed = gaps.map(
    (gap) => ({ what: "all", start: text.length, end: text.length, reason: describeGap(gap) }) as const,
  );
  const unchecked = [...scanned.unchecked, ...missed];
  const verdict = verdictWithColumns({ ...scanned, unchecked }, text, job.columns, nameOf(file));
  const edits = job.command === "redact" ? hidingEdits(text, verdict.findings, hidden) : [];
  // First, since a copy is of no use without them.
  if (hidden) {
    await writeValues(job.valuesFile!, hidden);
    verdict.redacted = applyEdits(text, edits);
  }
  if (job.out === undefined) await print(format(job, file, extract, verdict));
  else {
    const savedAs = await writeCopy(job.out, bytes, edits, { ...readOptions(job.encoding), transcripts });
    if (savedAs) complain(`${job.out} holds ${SAVED_AS[savedAs]}, not a copy in the format of ${nameOf(file)}.`);
  }

  if (guessed) complain(`${nameOf(file)} is not valid UTF-8, and was read as ${guessed}. --encoding names another.`);
  for (const { what, reason } of job.format === "text" ? verdict.unchecked : []) {
    complain(`${nameOf(file)} was ${HOW_CHECKED[what]}. ${oneLine(reason)}`);
  }
  // Passing text that nobody read would be pretending. Leaving the model out on request is not.
  if (unchecked.some(({ what }) => what === "all" || (what === "model" && job.model))) return EXIT.error;
  return verdict.action === "allow" || verdict.action === "log" ? EXIT.quiet : EXIT.flagged;
}

/** A bad line gets an `{id, error}` line in its place, so that output and input stay in step. */
async function scanLines(loadGuard: LazyGuard, job: Job, file: string): Promise<number> {
  const guard = await loadGuard();
  let exit: number = EXIT.quiet;
  let number = 0;
  for await (const line of readLines(file, job.encoding)) {
    number++;
    let id: unknown = null;
    let answer: object;
    try {
      if (line instanceof Error) throw line;
      if (!line.trim()) continue;
      const data: unknown = JSON.parse(line);
      if (typeof data === "object" && data !== null && "id" in data) id = data.id;
      const input = validate(scanInputSchema, data, "The line");
      answer = await check(guard, job, { ...input, origin: input.origin ?? job.origin });
    } catch (cause) {
      // JSON.parse quotes the line in its message, and the line may hold a secret.
      const error = cause instanceof SyntaxError ? "The line is not JSON" : messageOf(cause);
      complain(`${nameOf(file)}, line ${number}: ${error}`);
      answer = { error };
      exit = EXIT.error;
    }
    await print(`${JSON.stringify({ id, ...answer })}\n`);
  }
  return exit;
}

function fail(error: unknown): number {
  complain(messageOf(error));
  return EXIT.error;
}

/** Runs the command line and gives its exit code. One unreadable file does not stop the others. */
export async function run(args: string[]): Promise<number> {
  try {
    const job = parseArguments(args);
    if (typeof job === "string") {
      await print(job === "help" ? USAGE : `${version}\n`);
      return EXIT.quiet;
    }
    await refuseOverwriting(job);
    if (job.command === "restore") return await restoreFile(job);
    const policy = job.policyFile === undefined ? undefined : await readPolicy(job.policyFile);
    // It is loaded after the first file is read, so that the two do not need their memory at the same time.
    const guard = lazy(() => createGuard({ profile: job.profile, policy, model: job.model ? undefined : false }));
    const scanOne = job.format === "jsonl" ? scanLines : scanFile;
    let exit: number = EXIT.quiet;
    for (const file of job.files) exit = Math.max(exit, await scanOne(guard, job, file).catch(fail));
    return exit;
  } catch (error) {
    return fail(error);
  }
}
