import { useCallback, useEffect, type ReactNode } from "react";
import { browser } from "wxt/browser";
import { t } from "../../i18n";
import { PAUSE_MINUTES, type Counts, type ModelState } from "../../protocol/ui-messages";
import { siteKey } from "../../sites";
import { Logo, Problem, Segments } from "../controls";
import { ask, useAttempt, useLoaded } from "../service";
import { useTuning } from "../settings";
import { describeAllowance, PROFILE_NAMES } from "../wording";
import { frontPage } from "./front-page";
import { Groups } from "./groups";
import { HiddenValues } from "./hidden-values";
import "./popup.css";
import { SiteCard } from "./site-card";

const COUNTS: Record<keyof Counts, string> = {
  checked: t("Checked"),
  redacted: t("Redacted"),
  blocked: t("Blocked"),
};

const loadCounts = (): Promise<Counts> => ask("audit.today", null);
const loadModel = (): Promise<ModelState> => ask("model.state", null);

function Today(): ReactNode {
  const { data, error } = useLoaded(loadCounts);
  if (error !== undefined) return <Problem error={error} />;
  return (
    <section className="today">
      <h2>{t("Messages today")}</h2>
      <ul>
        {(Object.keys(COUNTS) as (keyof Counts)[]).map((key) => (
          <li key={key}>
            <span className="muted">{COUNTS[key]}</span> <strong>{data?.[key].toLocaleString() ?? "–"}</strong>
          </li>
        ))}
      </ul>
    </section>
  );
}

function Left({ site, incognito }: { site: string; incognito: boolean }): ReactNode {
  const { data } = useLoaded(useCallback(() => ask("limits.left", { site, incognito }), [site, incognito]));
  return data?.length ? <p className="left muted">{data.map(describeAllowance).join(" · ")}</p> : null;
}

function Model(): ReactNode {
  const { data, error } = useLoaded(loadModel);
  const failure = data?.state === "failed" ? data.reason : error;
  if (failure !== undefined) {
    return (
      <p className="model" role="status" data-action="block">
        {t("The model did not load, so only patterns are checked.")} {failure}
      </p>
    );
  }
  return (
    <p className="model muted" role="status" data-action={data ? "redact" : "warn"}>
      {data ? t("Model ready") : t("Model loading…")}
    </p>
  );
}

export function Popup(): ReactNode {
  const page = useLoaded(frontPage);
  const { tuning, error } = useTuning();
  const { reload } = page;
  // Access can also be given in the browser's own menus, and the guard then joins the page.
  useEffect(() => {
    const onAdded = (): void => void ask("access.sync", null).finally(reload);
    browser.permissions.onAdded.addListener(onAdded);
    return () => browser.permissions.onAdded.removeListener(onAdded);
  }, [reload]);
  const [failure, attempt] = useAttempt();
  const lockedProfile = tuning?.managed?.locks.profile;
  const isPaused = tuning?.status === "paused";
  const here = tuning?.at(page.data?.address);
  // Over a page that is not guarded, the switches are those for all sites.
  const state = here?.status === "unlisted" || here?.status === "no-access" ? tuning : here;
  return (
    <>
      <header>
        <Logo />
        <h1>Chaperone</h1>
        {tuning && (
          <button
            type="button"
            className="button"
            disabled={!!lockedProfile}
            onClick={() => attempt(tuning.change({ kind: "pause", minutes: isPaused ? 0 : PAUSE_MINUTES }))}
          >
            {isPaused ? t("Resume") : t("Pause {minutes} min", { minutes: PAUSE_MINUTES })}
          </button>
        )}
      </header>
      <main>
        <Problem error={failure ?? error ?? tuning?.managedProblem ?? tuning?.problem} />
        {tuning && (
          <>
            {page.data && (
              <SiteCard page={page.data} tuning={tuning} attempt={(request) => attempt(request.finally(page.reload))} />
            )}
            {page.data?.address && (
              <Left site={siteKey(page.data.address.hostname)} incognito={!!page.data.incognito} />
            )}
            {page.data?.address && page.data.coverage && (
              <HiddenValues
                site={siteKey(page.data.address.hostname)}
                conversation={page.data.coverage.conversation}
                incognito={!!page.data.incognito}
              />
            )}
            {page.data && state && <Groups tuning={tuning} state={state} attempt={attempt} />}
            <Segments
              label={t("Level of care")}
              options={PROFILE_NAMES}
              value={tuning.profile}
              locked={!!lockedProfile}
              onChange={(profile) => attempt(tuning.change({ kind: "profile", profile }))}
            />
            <Today />
          </>
        )}
      </main>
      <footer>
        <Model />
        <button type="button" className="link" onClick={() => void browser.runtime.openOptionsPage()}>
          {t("Review and settings")}
        </button>
      </footer>
    </>
  );
}
