import { useState, type ReactNode } from "react";
import { t } from "../../../i18n";
import type { AuditEntry } from "../../../protocol/stored";
import { Problem } from "../../controls";
import { ask, useFresh } from "../../service";
import { Field } from "../parts";
import { Entry } from "./entry";

type Waiting = { entry: AuditEntry; expires: number };

const load = (): Promise<Waiting[]> => ask("queue.list", null);

function Decision({
  entry,
  expires,
  onDecide,
}: Waiting & { onDecide: (approve: boolean, reason: string) => void }): ReactNode {
  const [reason, setReason] = useState("");
  const locked = entry.findings.some(({ locked, action }) => locked && action === "block");
  const until = (
    <span>{t("Expires at {time}", { time: new Date(expires).toLocaleTimeString([], { timeStyle: "short" }) })}</span>
  );
  return (
    <Entry entry={entry} control={until}>
      <form
        className="row"
        onSubmit={(event) => {
          event.preventDefault();
          onDecide(true, reason);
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
        <button type="button" className="button" onClick={() => onDecide(false, reason)}>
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
      <p className="muted">{t("Approving lets that exact text go once, when you send it again in its tab.")}</p>
      <Problem error={error} />
      <ul>
        {data.map((waiting) => (
          <Decision
            key={waiting.entry.id}
            {...waiting}
            onDecide={(approve, reason) =>
              change(ask("queue.decide", { id: waiting.entry.id, approve, reason }).then(onDecided))
            }
          />
        ))}
      </ul>
    </section>
  );
}
