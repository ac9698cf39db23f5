import { useState, type ReactNode } from "react";
import { t } from "../../../i18n";
import type { Waiting } from "../../../protocol/ui-messages";
import { Problem, Segments } from "../../controls";
import { ask, useFresh } from "../../service";
import { Field, isRepeat } from "../parts";
import { Entry } from "./entry";

const load = (): Promise<Waiting[]> => ask("queue.list", null);

const FORMS = { hidden: t("Hide it"), asItIs: t("Send as it is") };

function Decision({
  entry,
  expires,
  previews,
  onDecide,
}: Waiting & { onDecide: (approve: boolean, reason: string, asItIs: boolean) => void }): ReactNode {
  const [reason, setReason] = useState("");
  const [form, setForm] = useState<keyof typeof FORMS>("hidden");
  const locked = entry.findings.some(({ locked, action }) => locked && action === "block");
  const until = (
    <span>{t("Expires at {time}", { time: new Date(expires).toLocaleTimeString([], { timeStyle: "short" }) })}</span>
  );
  return (
    <Entry entry={entry} control={until}>
      {!locked && (
        <div className="result">
          {previews.hidden !== previews.asItIs && (
            <div className="row">
              <Segments label={t("What was blocked")} options={FORMS} value={form} onChange={setForm} />
            </div>
          )}
          <h3>{t("What will be sent")}</h3>
          <p className="sample going" dir="auto" tabIndex={0}>
            {previews[form]}
          </p>
          {previews.asks && <p className="muted">{t("In the chat, you are first asked about the other findings.")}</p>}
        </div>
      )}
      <form
        className="row"
        onSubmit={(event) => {
          event.preventDefault();
          onDecide(true, reason, form === "asItIs");
        }}
      >
        {locked ? (
          <p className="muted grow">{t("Your organisation has locked this block.")}</p>
        ) : (
          <>
            <Field label={t("Your reason for approving it")}>
              <input required maxLength={500} value={reason} onChange={(event) => setReason(event.target.value)} />
            </Field>
            <button className="button primary">{t("Approve once")}</button>
          </>
        )}
        <button type="button" className="button" onClick={(event) => isRepeat(event) || onDecide(false, reason, false)}>
          {t("Reject")}
        </button>
      </form>
    </Entry>
  );
}

export function Queue({ onDecided }: { onDecided: () => void }): ReactNode {
  const { data, error, change } = useFresh(load);
  if (!data?.length) return <Problem error={error} />;
  return (
    <section className="queue" aria-labelledby="queue">
      <h2 id="queue">{t("Waiting for you")}</h2>
      <p className="muted">
        {t("Approving lifts the block once, when you send that exact text again. All other rules still apply.")}
      </p>
      <Problem error={error} />
      <ul>
        {data.map((waiting) => (
          <Decision
            key={waiting.entry.id}
            {...waiting}
            onDecide={(approve, reason, asItIs) =>
              change(ask("queue.decide", { id: waiting.entry.id, approve, reason, asItIs }).then(onDecided))
            }
          />
        ))}
      </ul>
    </section>
  );
}
