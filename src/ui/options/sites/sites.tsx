import { useCallback, useState, type ReactNode } from "react";
import { browser } from "wxt/browser";
import { t } from "../../../i18n";
import { HOSTED_SITES, HOST_PERMISSIONS, optionalSiteOf, originPattern, permissionsOf, siteKey } from "../../../sites";
import { requestAccess } from "../../access";
import { Problem, Switch } from "../../controls";
import { useAttempt, useFresh } from "../../service";
import type { Tuning } from "../../settings";
import { Card, Field, LinkButton } from "../parts";

interface Props {
  tuning: Tuning;
  attempt: (request: Promise<unknown>) => void;
}

interface RowProps extends Props {
  name: string;
  address: string;
  origins: string[];
  /** An optional site is switched on by adding it, and an added one can be removed. */
  kind: "built-in" | "optional" | "added";
}

function SiteRow({ name, address, origins, kind, tuning, attempt }: RowProps): ReactNode {
  const { settings, managed, change } = tuning;
  const [pattern = ""] = origins;
  const site = siteKey(new URL(pattern).hostname);
  const isListed = kind !== "optional" || settings.addedSites.includes(pattern);
  const wanted = origins.join(" ");
  const access = useFresh(
    useCallback(
      async () => isListed && browser.permissions.contains({ origins: wanted.split(" ") }),
      [wanted, isListed],
    ),
  );
  const isOn = isListed && !settings.disabledSites.includes(site);
  const isWithheld = isOn && access.data === false;
  const allow = (): Promise<unknown> => requestAccess(origins, tuning).finally(access.reload);
  const remove = (): Promise<void> => change({ kind: "added-site", pattern, added: false });

  function turn(on: boolean): Promise<unknown> {
    if (kind === "optional" && !on) return remove();
    return Promise.all([!isListed && allow(), change({ kind: "site", site, enabled: on })]);
  }

  return (
    <li>
      <Switch
        label={t("On for {name}", { name })}
        checked={isOn}
        disabled={isOn && !!managed?.locks.profile}
        onChange={(on) => attempt(turn(on))}
      />
      <span className="grow">
        <strong>{name}</strong> <span className="muted">{address !== name && address}</span>
      </span>
      {isWithheld && <LinkButton label={t("Allow access")} about={name} onPress={() => attempt(allow())} />}
      {kind === "added" && <LinkButton label={t("Remove")} about={name} onPress={() => attempt(remove())} />}
      <span className="tag" data-action={isWithheld ? "block" : isOn ? "redact" : "log"}>
        {isWithheld ? t("No access") : isOn ? t("Guarded") : t("Off")}
      </span>
    </li>
  );
}

function AddSite({ tuning, attempt }: Props): ReactNode {
  const [text, setText] = useState("");

  async function add(): Promise<void> {
    const written = text.trim();
    const scheme = /^(?:localhost|[\d.]+)(?:[:/]|$)/.test(written) ? "http" : "https";
    const address = URL.parse(written.includes("://") ? written : `${scheme}://${written}`);
    if (!address || !/^https?:$/.test(address.protocol) || !/^[\w.-]+$|^\[/.test(address.hostname))
      throw new Error(t("That is not a web address. Write it like chat.example.org."));
    if (!(await requestAccess([originPattern(address)], tuning)))
      throw new Error(t("The browser did not allow access to {name}.", { name: address.hostname }));
    setText("");
  }

  return (
    <form
      className="row"
      onSubmit={(event) => {
        event.preventDefault();
        attempt(add());
      }}
    >
      <Field label={t("Address of a chat")}>
        <input required placeholder="chat.example.org" value={text} onChange={({ target }) => setText(target.value)} />
      </Field>
      <button className="button">{t("Add")}</button>
    </form>
  );
}

export function Sites({ tuning }: { tuning: Tuning }): ReactNode {
  const [error, attempt] = useAttempt();
  const props = { tuning, attempt };
  const added = tuning.settings.addedSites.filter((each) => !optionalSiteOf(each) && !HOST_PERMISSIONS.includes(each));
  const known = (kind: "built-in" | "optional"): ReactNode =>
    HOSTED_SITES.filter(({ optional }) => optional === (kind === "optional")).map((site) => {
      const { name, hosts, paths } = site;
      const address = hosts[0] + (paths[hosts[0]] ?? "");
      return <SiteRow key={name} {...props} {...{ name, address, kind }} origins={permissionsOf(site)} />;
    });
  return (
    <>
      <Problem error={error} />
      <Card
        title={t("Your own chats")}
        lead={t("Any other chat, such as Open WebUI, LibreChat or your company's own.")}
      >
        <AddSite {...props} />
        <ul className="rows">
          {added.map((pattern) => {
            const { hostname, origin } = new URL(pattern);
            return (
              <SiteRow key={pattern} {...props} name={hostname} address={origin} origins={[pattern]} kind="added" />
            );
          })}
        </ul>
      </Card>
      <Card
        title={t("Chats inside other sites")}
        lead={t("The browser asks for the whole site. Chaperone checks only its chat.")}
      >
        <ul className="rows">{known("optional")}</ul>
      </Card>
      <Card title={t("Built in")}>
        <ul className="rows">{known("built-in")}</ul>
      </Card>
    </>
  );
}
