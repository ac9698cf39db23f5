import type { ReactNode } from "react";
import { browser } from "wxt/browser";
import { t } from "../../i18n";
import type { Coverage } from "../../protocol/messages";
import { findSite, originPattern, siteKey } from "../../sites";
import { Switch } from "../controls";
import { ask } from "../service";
import type { Tuning } from "../settings";
import { startPointing, type FrontPage } from "./front-page";

interface Props {
  page: FrontPage;
  tuning: Tuning;
  attempt: (request: Promise<unknown>) => void;
}

function Card({
  tone,
  title,
  control,
  children,
}: {
  tone: string;
  title: string;
  control?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <section className="site" data-action={tone}>
      <h2 title={title}>{title}</h2>
      <div className="controls">{control}</div>
      {typeof children === "string" ? <p>{children}</p> : children}
    </section>
  );
}

function Covered({ coverage: { replies, late } }: { coverage: Coverage }): ReactNode {
  return (
    <>
      <ul aria-label={t("Covered on this page")}>
        <li>✓ {t("Sending")}</li>
        <li>{replies ? `✓ ${t("Replies")}` : t("No replies found yet")}</li>
        <li>✓ {t("Files")}</li>
      </ul>
      {late && <p>{t("Reload this page to cover every way it sends.")}</p>}
    </>
  );
}

export function SiteCard({
  page: { address, permitted, coverage, tabId },
  tuning: { settings, paused, managed, change },
  attempt,
}: Props): ReactNode {
  if (!address) {
    return (
      <Card tone="log" title={t("This page is not guarded")}>
        {t("Open a chat to see what is covered there.")}
      </Card>
    );
  }
  const pattern = originPattern(address);
  const builtIn = findSite(address);
  const added = settings.addedSites.includes(pattern);
  const name = builtIn?.name ?? address.hostname;
  const setAdded = (on: boolean): Promise<void> => change({ kind: "added-site", pattern, added: on });

  /** The browser asks only straight from a click, and may close the popup to do so. So the site is noted alongside. */
  async function requestAccess(): Promise<unknown> {
    const [granted] = await Promise.all([
      browser.permissions.request({ origins: [pattern] }),
      !builtIn && setAdded(true),
    ]);
    return builtIn ? ask("access.sync", null) : setAdded(granted);
  }
  const request = (label: string): ReactNode => (
    <button type="button" className="button primary" onClick={() => attempt(requestAccess())}>
      {label}
    </button>
  );

  if (!builtIn && !added) {
    return (
      <Card tone="log" title={t("Not guarded")} control={request(t("Guard this site"))}>
        {t("If {name} is a chat, Chaperone can check it too.", { name })}
      </Card>
    );
  }
  if (!permitted) {
    return (
      <Card tone="block" title={t("Not guarded")} control={request(t("Allow access"))}>
        {t("The browser is withholding access to {name}.", { name })}
      </Card>
    );
  }

  const site = siteKey(address.hostname);
  const enabled = !settings.disabledSites.includes(site);
  const control = (
    <>
      {added && (
        <button type="button" className="link" onClick={() => attempt(setAdded(false))}>
          {t("Remove")}
        </button>
      )}
      <Switch
        label={t("On for {name}", { name })}
        checked={enabled}
        disabled={enabled && !!managed?.locks.profile}
        onChange={(on) => attempt(change({ kind: "site", site, enabled: on }))}
      />
    </>
  );
  if (!enabled || paused) {
    const time = new Date(settings.pausedUntil).toLocaleTimeString([], { timeStyle: "short" });
    return (
      <Card
        tone="warn"
        title={enabled ? t("Paused until {time}", { time }) : t("Off for {name}", { name })}
        control={control}
      >
        {managed ? t("Only your organisation's rules are being checked.") : t("Nothing here is being checked.")}
      </Card>
    );
  }
  if (!coverage) {
    return (
      <Card tone="warn" title={t("Not guarded yet")} control={control}>
        {t("Reload this page to start.")}
      </Card>
    );
  }
  if (!coverage.sending) {
    return (
      <Card tone="warn" title={t("No message box found")} control={control}>
        <p>{t("Nothing that you type on this page is guarded.")}</p>
        <p>
          <button type="button" className="button point" onClick={() => attempt(startPointing(tabId!))}>
            {t("Point at the message box")}
          </button>
        </p>
      </Card>
    );
  }
  return (
    <Card tone="redact" title={t("Guarding {name}", { name })} control={control}>
      <Covered coverage={coverage} />
      <p>
        {settings.messageBoxes?.[site] ? (
          <button type="button" className="link point" onClick={() => attempt(change({ kind: "message-box", site }))}>
            {t("Forget the box that I pointed at")}
          </button>
        ) : (
          <button type="button" className="link point" onClick={() => attempt(startPointing(tabId!))}>
            {t("Wrong box? Point at the right one")}
          </button>
        )}
      </p>
    </Card>
  );
}
