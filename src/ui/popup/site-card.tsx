import type { ReactNode } from "react";
import { browser } from "wxt/browser";
import type { Change, Coverage } from "../../protocol/messages";
import type { Settings } from "../../protocol/records";
import { findSite, originPattern, siteKey } from "../../sites";
import { Switch } from "../controls";
import { ask } from "../service";
import type { FrontPage } from "./front-page";

interface Props {
  page: FrontPage;
  settings: Settings;
  paused: boolean;
  onChange: (change: Change) => void;
  /** Hears of a request that changes which sites are guarded. */
  onAccess: (request: Promise<unknown>) => void;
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

function Covered({ coverage: { sending, replies, late } }: { coverage: Coverage }): ReactNode {
  return (
    <>
      <ul aria-label="Covered on this page">
        <li>{sending ? "✓ Sending" : "No message box found"}</li>
        <li>{replies ? "✓ Replies" : "No replies found yet"}</li>
        <li>✓ Files</li>
      </ul>
      {late && <p>Reload this page to cover every way it sends.</p>}
    </>
  );
}

const setAdded = (pattern: string, added: boolean): Promise<unknown> =>
  ask("settings.change", { kind: "added-site", pattern, added });

/** The browser asks only straight from a click, and may close the popup to do so. So the site is noted alongside. */
async function requestAccess(pattern: string, add: boolean): Promise<unknown> {
  const [granted] = await Promise.all([
    browser.permissions.request({ origins: [pattern] }),
    add && setAdded(pattern, true),
  ]);
  return add ? setAdded(pattern, granted) : ask("access.sync", null);
}

export function SiteCard({
  page: { address, permitted, coverage },
  settings,
  paused,
  onChange,
  onAccess,
}: Props): ReactNode {
  if (!address)
    return (
      <Card tone="log" title="This page is not guarded">
        Open a chat to see what is covered there.
      </Card>
    );
  const pattern = originPattern(address);
  const builtIn = findSite(address);
  const added = settings.addedSites.includes(pattern);
  const name = builtIn?.name ?? address.hostname;
  const request = (label: string): ReactNode => (
    <button type="button" className="button primary" onClick={() => onAccess(requestAccess(pattern, !builtIn))}>
      {label}
    </button>
  );

  if (!builtIn && !added) {
    return (
      <Card
        tone="log"
        title="Not guarded"
        control={request("Guard this site")}
      >{`If ${name} is a chat, Chaperone can check it too.`}</Card>
    );
  }
  if (!permitted) {
    return (
      <Card
        tone="block"
        title="Not guarded"
        control={request("Allow access")}
      >{`The browser is withholding access to ${name}.`}</Card>
    );
  }

  const site = siteKey(address.hostname);
  const enabled = !settings.disabledSites.includes(site);
  const control = (
    <>
      {added && (
        <button type="button" className="link" onClick={() => onAccess(setAdded(pattern, false))}>
          Remove
        </button>
      )}
      <Switch
        label={`On for ${name}`}
        checked={enabled}
        onChange={(on) => onChange({ kind: "site", site, enabled: on })}
      />
    </>
  );
  if (!enabled || paused) {
    const until = new Date(settings.pausedUntil).toLocaleTimeString([], { timeStyle: "short" });
    return (
      <Card tone="warn" title={enabled ? `Paused until ${until}` : `Off for ${name}`} control={control}>
        Nothing here is being checked.
      </Card>
    );
  }
  if (!coverage)
    return (
      <Card tone="warn" title="Not guarded yet" control={control}>
        Reload this page to start.
      </Card>
    );
  return (
    <Card tone={coverage.sending ? "redact" : "warn"} title={`Guarding ${name}`} control={control}>
      <Covered coverage={coverage} />
    </Card>
  );
}
