import { useCallback, useEffect, useState, type ReactNode } from "react";
import { titleOf } from "../../engine/catalogue";
import type { Origin } from "../../engine/types";
import type { AuditEntry, Outcome } from "../../protocol/records";
import { Logo, Problem } from "../controls";
import { ask, useLoaded } from "../service";
import { DONE_NAMES } from "../wording";

const PAGE = 100;

const OUTCOMES: Record<Outcome, string> = {
  hidden: "Sent as a placeholder",
  removed: "Removed, then sent",
  fenced: "Fenced as data",
  kept: "Sent as it was",
  held: "Not sent",
  shown: "In a reply",
};

const ORIGINS: Partial<Record<Origin, string>> = {
  pasted: "Pasted",
  link: "From a link",
  relayed: "From another assistant",
};

function Rows({ entry, ids }: { entry: AuditEntry; ids: boolean }): ReactNode {
  const when = new Date(entry.time);
  return entry.findings.map(({ rule, action, outcome, origin, excerpt }, index) => (
    <tr key={index}>
      <td className="when">
        <time dateTime={when.toISOString()}>
          {when.toLocaleString([], { dateStyle: "medium", timeStyle: "short" })}
        </time>
      </td>
      <td>{entry.site}</td>
      <td>
        <span className="tag" data-action={action}>
          {DONE_NAMES[entry.direction][action]}
        </span>
        <small className="muted">{OUTCOMES[outcome]}</small>
      </td>
      <td>
        {titleOf(rule)}
        {origin && ORIGINS[origin] && <small className="muted">{ORIGINS[origin]}</small>}
        {ids && <small className="muted">{rule}</small>}
      </td>
      <td className="excerpt">
        <bdi>{excerpt}</bdi>
      </td>
    </tr>
  ));
}

function Tick({
  label,
  checked,
  onChange,
}: {
  label: string;
  checked: boolean;
  onChange: (on: boolean) => void;
}): ReactNode {
  return (
    <label className="tick muted">
      <input type="checkbox" checked={checked} onChange={(event) => onChange(event.target.checked)} />
      {label}
    </label>
  );
}

function ClearButton({ onClear }: { onClear: () => void }): ReactNode {
  const [asking, setAsking] = useState(false);
  const press = (): void => {
    if (asking) onClear();
    setAsking(!asking);
  };
  return (
    <button type="button" className="button" onClick={press} onBlur={() => setAsking(false)}>
      {asking ? "Delete all activity?" : "Clear"}
    </button>
  );
}

export function Activity(): ReactNode {
  const [limit, setLimit] = useState(PAGE);
  const [logged, setLogged] = useState(false);
  const [ids, setIds] = useState(false);
  const { data, error, reload, change } = useLoaded(
    useCallback(() => ask("audit.list", { limit, logged }), [limit, logged]),
  );

  // The person comes back from a chat tab to see what just happened.
  useEffect(() => {
    document.addEventListener("visibilitychange", reload);
    return () => document.removeEventListener("visibilitychange", reload);
  }, [reload]);

  return (
    <section aria-labelledby="activity">
      <div className="heading">
        <div>
          <h2 id="activity">Activity</h2>
          <p className="muted">What was blocked, warned about or redacted. Values are masked before they are stored.</p>
        </div>
        <Tick label="Include logged" checked={logged} onChange={setLogged} />
        <Tick label="Rule ids" checked={ids} onChange={setIds} />
        <ClearButton onClear={() => change(ask("audit.clear", null))} />
      </div>
      <Problem error={error} />
      {!!data?.damaged && <p className="muted">Entries that could not be read, and are not shown: {data.damaged}.</p>}
      {data?.entries.length === 0 && (
        <div className="card empty">
          <Logo />
          <strong>Nothing to review</strong>
          <p className="muted">When Chaperone blocks, warns about or redacts something in a chat, it is listed here.</p>
        </div>
      )}
      {!!data?.entries.length && (
        <div className="card">
          <table>
            <thead>
              <tr>
                {["When", "Site", "Action", "Rule", "Excerpt"].map((name) => (
                  <th key={name}>{name}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {data.entries.map((entry) => (
                <Rows key={entry.id} entry={entry} ids={ids} />
              ))}
            </tbody>
          </table>
        </div>
      )}
      {data?.more && (
        <button type="button" className="button more" onClick={() => setLimit(limit + PAGE)}>
          Show older
        </button>
      )}
    </section>
  );
}
