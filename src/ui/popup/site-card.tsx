import type { ReactNode } from "react";
import { t } from "../../i18n";
import type { Coverage } from "../../protocol/messages";
import { findSite, optionalSiteOf, originPattern, siteKey } from "../../sites";
import { requestAccess } from "../access";
import { Switch } from "../controls";
import type { Tuning } from "../settings";
import { reloadPage, startPointing, type FrontPage } from "./front-page";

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

function Covered({ coverage: { replies } }: { coverage: Coverage }): ReactNode {
  return (
    <ul aria-label={t("Covered on this page")}>
      <li>✓ {t("Sending")}</li>
      <li>{replies ? `✓ ${t("Replies")}` : t("No replies found yet")}</li>
      <li>✓ {t("Files")}</li>
    </ul>
  );
}

export function SiteCard({ page: { address, permitted, coverage, tabId }, tuning, attempt }: Props): ReactNode {
  const { settings, paused, managed, change } = tuning;
  if (!address) {
    return (
      <Card tone="log" title={t("This page is not guarded")}>
        {t("Open a chat to see what is covered there.")}
      </Card>
    );
  }
  const pattern = originPattern(address);
  const optional = optionalSiteOf(pattern);
  const builtIn = optional ? undefined : findSite(address);
  const added = !builtIn && settings.addedSites.includes(pattern);
  const name = (builtIn ?? optional)?.name ?? address.hostname;
  const setAdded = (on: boolean): Promise<void> => change({ kind: "added-site", pattern, added: on });

  const request = (label: string): ReactNode => (
    <button type="button" className="button primary" onClick={() => attempt(requestAccess([pattern], tuning))}>
      {label}
    </button>
  );

  const reload = (why: string): ReactNode => (
    <p className="step">
      {why}
      <button type="button" className="button reload" onClick={() => attempt(reloadPage(tabId!))}>
        {t("Reload")}
      </button>
    </p>
  );

  if (optional && !added) {
    return (
      <Card tone="log" title={t("Not guarded")} control={request(t("Guard {name}", { name }))}>
        {t("Chaperone would check only the chat, and leave the rest of {host} alone.", { host: address.hostname })}
      </Card>
    );
  }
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
  if (optional && !findSite(address)) {
    return (
      <Card tone="log" title={t("This page is not guarded")} control={control}>
        {t("On this site, only {name} is.", { name })}
      </Card>
    );
  }
  if (!coverage) {
    return (
      <Card tone="warn" title={t("Not guarded yet")} control={control}>
        {reload(t("Reload this page to start."))}
      </Card>
    );
  }
  if (!coverage.sending) {
    return (
      <Card tone="warn" title={t("No message box found")} control={control}>
        <p>{t("Nothing that you type on this page is guarded.")}</p>
        {coverage.late && reload(t("Reload this page to cover every way it sends."))}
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
      {coverage.late && reload(t("Reload this page to cover every way it sends."))}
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
