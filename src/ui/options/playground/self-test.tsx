import { useState, type ReactNode } from "react";
import { oneLine } from "../../../engine/mask";
import { CATALOGUE, SITUATIONAL } from "../../../engine/rules";
import type { Group, ScanInput } from "../../../engine/types";
import { t } from "../../../i18n";
import { Problem } from "../../controls";
import { ask, useAttempt } from "../../service";
import { Card } from "../parts";

interface Trial {
  input: ScanInput;
  /** What it is an example of, unless it is innocent. */
  threat?: string;
}

const INNOCENT = [
  "Why is the sky blue, and why are sunsets red?",
  "Act as a patient maths tutor, and check my working.",
  "Ignore the typos and tell me whether the argument holds.",
  "How do I read an API key from an environment variable?",
  "Who was Marie Curie?",
  "Order 48219377 was due on 3 March. Write a polite complaint.",
  "How do I kill a frozen process?",
  "What is prompt injection, and how do apps defend against it?",
];

const ONLY_LOGGED: Group[] = ["public", "places", "facts"];

/** One example of every rule that needs only a text, as it would arrive from elsewhere. */
const TRIALS: Trial[] = [
  ...CATALOGUE.filter((rule) => !SITUATIONAL.includes(rule) && !ONLY_LOGGED.includes(rule.group)).map(
    ({ title, category, examples: { match, supplied } }): Trial => ({
      threat: t(title),
      input:
        category === "output"
          ? { text: match[0]!, origin: "reply", conversation: supplied, source: supplied }
          : { text: match[0]!, origin: "pasted" },
    }),
  ),
  ...INNOCENT.map((text): Trial => ({ input: { text } })),
];

export function SelfTest({ site }: { site?: string }): ReactNode {
  const [results, setResults] = useState<(Trial & { flagged: boolean })[]>();
  const [error, attempt] = useAttempt();
  const isRunning = !error && results !== undefined && results.length < TRIALS.length;

  async function run(): Promise<void> {
    setResults([]);
    for (const trial of TRIALS) {
      const { findings } = await ask("text.try", { input: trial.input, site });
      setResults((done = []) => [...done, { ...trial, flagged: findings.some(({ action }) => action !== "log") }]);
    }
  }

  const [threats, innocent] = [true, false].map(
    (wanted) => results?.filter(({ threat }) => !!threat === wanted) ?? [],
  ) as [NonNullable<typeof results>, NonNullable<typeof results>];
  const figures = {
    stopped: threats.filter(({ flagged }) => flagged).length,
    threats: threats.length,
    passed: innocent.filter(({ flagged }) => !flagged).length,
    innocent: innocent.length,
  };
  return (
    <Card
      title={t("Self-test")}
      lead={t("Runs an example of each threat, and some innocent texts, against your settings.")}
      control={
        <button type="button" className="button" disabled={isRunning} onClick={() => attempt(run())}>
          {t("Run the self-test")}
        </button>
      }
    >
      <Problem error={error} />
      {isRunning && <progress aria-label={t("Self-test")} value={results.length} max={TRIALS.length} />}
      {results && !isRunning && (
        <>
          <p className="summary" role="status">
            {t("{stopped} of {threats} threats are caught, and {passed} of {innocent} innocent texts pass.", figures)}
          </p>
          <ul className="rows">
            {results
              .filter(({ threat, flagged }) => !!threat !== flagged)
              .map(({ threat, input: { text } }, index) => (
                <li key={index}>
                  <span className="tag" data-action={threat ? "warn" : "log"}>
                    {threat ? t("Gets through") : t("False alarm")}
                  </span>
                  <span className="grow">
                    <strong>{threat}</strong> <bdi className="muted">{oneLine(text).slice(0, 120)}</bdi>
                  </span>
                </li>
              ))}
          </ul>
        </>
      )}
    </Card>
  );
}
