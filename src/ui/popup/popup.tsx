import type { ReactNode } from "react";
import { browser } from "wxt/browser";
import type { Change } from "../../protocol/messages";
import type { Counts, ModelState, Settings } from "../../protocol/records";
import { Logo, Problem, Segments } from "../controls";
import { ask, useLoaded } from "../service";
import { Groups } from "./groups";
import "./popup.css";
import { frontPage } from "./front-page";
import { SiteCard } from "./site-card";

const PAUSE_MINUTES = 15;
const PROFILES = { relaxed: "Relaxed", balanced: "Balanced", strict: "Strict" };
const COUNTS: Record<keyof Counts, string> = {
  checked: "checked",
  redact: "redacted",
  warn: "warned",
  block: "blocked",
};

async function loadSettings(): Promise<{ settings: Settings; paused: boolean }> {
  const settings = await ask("settings.get", null);
  return { settings, paused: settings.pausedUntil > Date.now() };
}
const loadCounts = (): Promise<Counts> => ask("audit.today", null);
const loadModel = (): Promise<ModelState> => ask("model.state", null);

function Today(): ReactNode {
  const { data, error } = useLoaded(loadCounts);
  if (error !== undefined) return <Problem error={error} />;
  return (
    <section className="today">
      <h2>Today</h2>
      <ul>
        {(Object.keys(COUNTS) as (keyof Counts)[]).map((key) => (
          <li key={key}>
            <strong>{data?.[key].toLocaleString() ?? "–"}</strong> <span className="muted">{COUNTS[key]}</span>
          </li>
        ))}
      </ul>
    </section>
  );
}

function Model(): ReactNode {
  const { data, error } = useLoaded(loadModel);
  const failure = data?.state === "failed" ? data.reason : error;
  if (failure !== undefined) {
    return (
      <p className="model" role="status" data-action="block">
        Rules only. {failure}
      </p>
    );
  }
  return (
    <p className="model muted" role="status" data-action={data ? "redact" : "warn"}>
      {data ? "Model ready" : "Model loading…"}
    </p>
  );
}

export function Popup(): ReactNode {
  const page = useLoaded(frontPage);
  const { data, error, change } = useLoaded(loadSettings);
  const onChange = (made: Change): void => change(ask("settings.change", made));
  const onAccess = (request: Promise<unknown>): void => change(request.then(page.reload));
  return (
    <>
      <header>
        <Logo />
        <h1>Chaperone</h1>
        {data && (
          <button
            type="button"
            className="button"
            onClick={() => onChange({ kind: "pause", minutes: data.paused ? 0 : PAUSE_MINUTES })}
          >
            {data.paused ? "Resume" : `Pause ${PAUSE_MINUTES} min`}
          </button>
        )}
      </header>
      <main>
        <Problem error={error} />
        {data && (
          <>
            {page.data && <SiteCard page={page.data} {...data} onChange={onChange} onAccess={onAccess} />}
            <Segments
              label="Profile"
              options={PROFILES}
              value={data.settings.policy.profile}
              onChange={(profile) => onChange({ kind: "profile", profile })}
            />
            <Groups policy={data.settings.policy} dropDrafts={data.settings.dropDrafts} onChange={onChange} />
            <Today />
          </>
        )}
      </main>
      <footer>
        <Model />
        <button type="button" className="link" onClick={() => void browser.runtime.openOptionsPage()}>
          Review activity
        </button>
      </footer>
    </>
  );
}
