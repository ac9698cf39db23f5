import type { ReactNode } from "react";
import { t } from "../../i18n";
import type { Coverage } from "../../protocol/messages";
import { findSite, optionalSiteOf, originPattern } from "../../sites";
import { isListed, patternsFor, permissionFor } from "../../sites/added";
import { addSites, listSites, requestAccess } from "../access";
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
  step,
  children,
}: {
  tone: string;
  title: string;
  control?: ReactNode;
  /** It has a place of its own, so that its button keeps the focus while the rest of the card changes. */
  step?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <section className="site" data-action={tone}>
      <h2 title={title}>{title}</h2>
      <div className="controls">{control}</div>
      {typeof children === "string" ? <p>{children}</p> : children}
      {step}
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

export function SiteCard({ page: { address, coverage, tabId }, tuning, attempt }: Props): ReactNode {
  const { settings, managed, change } = tuning;
  if (!address) {
    return (
      <Card tone="log" title={t("This page is not guarded")}>
        {t("Open a chat to see what is covered there.")}
      </Card>
    );
  }
  const { status, site = "", governed, pausedUntil } = tuning.at(address);
  const pattern = originPattern(address);
  const optional = optionalSiteOf(pattern);
  const known = findSite(address);
  const name = known?.name ?? address.hostname;
  const listings = settings.addedSites.filter(
    (each) => (!known || optional) && permissionFor(each) === pattern && isListed(address, [each]),
  );

  const request = (label: string, ask: () => Promise<unknown>, look = "primary"): ReactNode => (
    <button type="button" className={`button ${look}`} onClick={() => attempt(ask())}>
      {label}
    </button>
  );
  const guard = (label: string, at: URL, look?: string): ReactNode =>
    request(label, () => addSites(patternsFor(at), tuning), look);

  const reload = (why: string): ReactNode => (
    <p className="step">
      {why}
      <button type="button" className="button reload" onClick={() => attempt(reloadPage(tabId!))}>
        {t("Reload")}
      </button>
    </p>
  );

  if (status === "unlisted" && optional) {
    const isOn = settings.addedSites.includes(pattern);
    const control = !isOn && request(t("Guard {name}", { name: optional.name }), () => addSites([pattern], tuning));
    return (
      <Card tone="log" title={isOn ? t("This page is not guarded") : t("Not guarded")} control={control}>
        <p>
          {isOn
            ? t("On this site, only {name} is.", { name: optional.name })
            : t("Chaperone would check only the chat, and leave the rest of {host} alone.", { host: address.hostname })}
        </p>
        {!patternsFor(address).includes(pattern) && <p>{guard(t("Guard this page"), address, "page")}</p>}
      </Card>
    );
  }
  if (status === "unlisted") {
    return (
      <Card tone="log" title={t("Not guarded")} control={guard(t("Guard this site"), address)}>
        {t("If {name} is a chat, Chaperone can check it too.", { name })}
      </Card>
    );
  }
  if (status === "no-access") {
    return (
      <Card
        tone="block"
        title={t("Not guarded")}
        control={request(t("Allow access"), () => requestAccess([pattern], tuning))}
      >
        {t("The browser is withholding access to {name}.", { name })}
      </Card>
    );
  }

  const enabled = status !== "off";
  const control = (
    <>
      {listings.length > 0 && (
        <button key="remove" type="button" className="link" onClick={() => attempt(listSites(listings, false, tuning))}>
          {t("Remove")}
        </button>
      )}
      <Switch
        label={t("On for {name}", { name })}
        checked={enabled}
        disabled={!!managed?.locks.profile}
        onChange={(on) => attempt(change({ kind: "site", site, enabled: on }))}
      />
    </>
  );
  if (status !== "guarded") {
    const time = new Date(pausedUntil).toLocaleTimeString([], { timeStyle: "short" });
    return (
      <Card
        tone="warn"
        title={enabled ? t("Paused until {time}", { time }) : t("Off for {name}", { name })}
        control={control}
      >
        {governed ? t("Only your organisation's rules are being checked.") : t("Nothing here is being checked.")}
      </Card>
    );
  }
  if (!coverage) {
    return (
      <Card tone="warn" title={t("Not guarded yet")} control={control} step={reload(t("Reload this page to start."))} />
    );
  }
  const step = coverage.late && reload(t("Reload this page to cover every way it sends."));
  if (!coverage.sending) {
    const frame = URL.parse(coverage.frame ?? "");
    return (
      <Card tone="warn" title={t("No message box found")} control={control} step={step}>
        <p>{t("You are asked before flagged text leaves a field here, unless it is for a login, code or notes.")}</p>
        {frame && tuning.at(frame).status === "unlisted" && (
          <p className="step">
            {t("The frame from {host} is not guarded.", { host: frame.hostname })}
            {guard(t("Guard it"), frame, "frame")}
          </p>
        )}
        <p>
          <button type="button" className="button point" onClick={() => attempt(startPointing(tabId!))}>
            {t("Point at the message box")}
          </button>
        </p>
      </Card>
    );
  }
  return (
    <Card tone="redact" title={t("Guarding {name}", { name })} control={control} step={step}>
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
