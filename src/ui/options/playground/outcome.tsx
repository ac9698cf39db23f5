import type { ReactNode } from "react";
import { strongest } from "../../../engine/actions";
import { mergeOverlaps } from "../../../engine/spans";
import type { Span } from "../../../engine/types";
import { t } from "../../../i18n";
import type { DescribedFinding } from "../../../protocol/records";

const LONGEST_SHOWN = 20_000;

export function Marked({ text, spans }: { text: string; spans: (Span & { action: string })[] }): ReactNode {
  const merged = mergeOverlaps(spans).filter(({ start }) => start < LONGEST_SHOWN);
  const done = merged.at(-1)?.end ?? 0;
  return (
    <>
      {merged.map(({ start, end, action }, index) => (
        <span key={start}>
          {text.slice(merged[index - 1]?.end ?? 0, start)}
          <mark data-action={action}>{text.slice(start, Math.min(end, LONGEST_SHOWN))}</mark>
        </span>
      ))}
      {text.slice(done, LONGEST_SHOWN)}
      {text.length > LONGEST_SHOWN && "…"}
    </>
  );
}

const HEADINGS = {
  allow: t("It goes as it is"),
  log: t("It goes as it is"),
  redact: t("The assistant gets this"),
  warn: t("You are asked first. Redacted, it reads"),
  block: t("It is blocked. Redacted, it reads"),
};

/** What would become of a message. */
export function Outcome({ findings, redacted }: { findings: DescribedFinding[]; redacted: string }): ReactNode {
  const placeholders = Array.from(
    redacted.slice(0, LONGEST_SHOWN).matchAll(/\[[A-Z_]+_\d+\]/g),
    ({ index, 0: found }) => ({ start: index, end: index + found.length, action: "redact" }),
  );
  return (
    <div className="result" role="status">
      <h3>{HEADINGS[strongest(findings)]}</h3>
      <p className="sample" dir="auto">
        <Marked text={redacted} spans={placeholders} />
      </p>
    </div>
  );
}
