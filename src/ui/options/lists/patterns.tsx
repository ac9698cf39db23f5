import { useState, type ReactNode } from "react";
import { patternSpans } from "../../../engine/rules/custom/find";
import { messageOf } from "../../../engine/validate";
import { t } from "../../../i18n";
import type { Tuning } from "../../settings";
import { Field } from "../parts";
import { Marked } from "../playground/outcome";
import { removeFrom } from "./entries";
import { ListCard, type Row } from "./list-card";

const rowsOf = (patterns: { name: string; pattern: string }[] = []): Row[] =>
  patterns.map(({ name, pattern }) => ({ name, detail: pattern }));

function tried(pattern: string, sample: string): ReactNode {
  let spans;
  try {
    spans = patternSpans(sample, pattern);
  } catch (error) {
    return messageOf(error);
  }
  return spans.length ? (
    <Marked text={sample} spans={spans.map((span) => ({ ...span, action: "redact" }))} />
  ) : (
    t("No match.")
  );
}

export function Patterns({ tuning }: { tuning: Tuning }): ReactNode {
  const { policy, edit } = tuning;
  const [pattern, setPattern] = useState("");
  const [sample, setSample] = useState("");
  return (
    <ListCard
      title={t("Patterns")}
      lead={t("Regular expressions for your own kinds of id, in RE2 syntax. None can slow a check down.")}
      rows={rowsOf(policy.patterns)}
      locked={rowsOf(policy.locks?.patterns)}
      onAdd={(field) =>
        edit((fresh) => {
          fresh.patterns ??= [];
          fresh.patterns.push({ name: field("name"), pattern });
        }).then(() => setPattern(""))
      }
      onRemove={({ name, detail }) =>
        removeFrom("patterns", (each) => each.name === name && each.pattern === detail, tuning)
      }
    >
      <Field label={t("Name")}>
        <input name="name" required />
      </Field>
      <Field label={t("Pattern")}>
        <input
          name="pattern"
          className="code"
          required
          maxLength={500}
          placeholder="EMP-\d{4}"
          spellCheck={false}
          value={pattern}
          onChange={({ target }) => setPattern(target.value)}
        />
      </Field>
      <Field label={t("Try it on")}>
        <input name="sample" value={sample} onChange={({ target }) => setSample(target.value)} />
      </Field>
      {/* Not the form's own: resetting that would replace these children behind React's back. */}
      <output form="none" className="muted">
        {pattern && tried(pattern, sample)}
      </output>
    </ListCard>
  );
}
