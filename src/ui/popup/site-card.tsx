import type { ReactNode } from "react";
import { browser } from "wxt/browser";
import { TO_PAGE, type Change } from "../../protocol/messages";
import type { Settings } from "../../protocol/records";
import { connect } from "../../protocol/transport";
import { findSite, SITES } from "../../sites";
import { Switch } from "../controls";

/** The site in the front tab, as its own guard names it. Asking the tab takes no permission to read addresses. */
export async function guardedSite(): Promise<string | null> {
  const [tab] = await browser.tabs.query({ active: true, currentWindow: true });
  return tab?.id === undefined ? null : connect(TO_PAGE, tab.id)("page.site", null).catch(() => null);
}

interface Props {
  site: string | null;
  settings: Settings;
  paused: boolean;
  onChange: (change: Change) => void;
}

export function SiteCard({ site, settings, paused, onChange }: Props): ReactNode {
  const until = new Date(settings.pausedUntil).toLocaleTimeString([], { timeStyle: "short" });
  if (site === null) {
    const names = new Intl.ListFormat("en").format(
      SITES.filter(({ scheme }) => scheme === "https").map(({ name }) => name),
    );
    return (
      <section className="site" data-action={paused ? "warn" : "log"}>
        <div>
          <h2>{paused ? `Paused until ${until}` : "This page is not guarded"}</h2>
          <p>Chaperone works on {names}. If this is one of them, reload it.</p>
        </div>
      </section>
    );
  }
  const name = findSite(site)?.name ?? site;
  const enabled = !settings.disabledSites.includes(site);
  return (
    <section className="site" data-action={enabled && !paused ? "redact" : "warn"}>
      <div>
        <h2>{!enabled ? `Off for ${name}` : paused ? `Paused until ${until}` : `Guarding ${name}`}</h2>
        <p>
          {enabled && !paused ? "Messages and replies are checked on this device." : "Nothing here is being checked."}
        </p>
      </div>
      <Switch
        label="Guard this site"
        checked={enabled}
        onChange={(on) => onChange({ kind: "site", site, enabled: on })}
      />
    </section>
  );
}
