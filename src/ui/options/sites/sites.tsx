import { useState, type ReactNode } from "react";
import { t } from "../../../i18n";
import type { Status } from "../../../protocol/in-force";
import { findSite, HOSTED_SITES, permissionsOf } from "../../../sites";
import { isOptionalChat, pathOf, patternsFor } from "../../../sites/added";
import { chatAddressesOf } from "../../../sites/chat-address";
import { addSites, listSites, requestAccess } from "../../access";
import { Problem, Switch } from "../../controls";
import { useAttempt } from "../../service";
import type { Tuning } from "../../settings";
import { Card, Field, LinkButton, RemoveButton } from "../parts";
import { PrivateAccess } from "../private-windows";
import { useUndoable } from "../undo";
import { Withheld } from "./withheld";

const TAGS: Record<Status, [tone: string, label: string]> = {
  "no-access": ["block", t("No access")],
  unlisted: ["log", t("Off")],
  off: ["log", t("Off")],
  paused: ["warn", t("Paused")],
  guarded: ["redact", t("Guarded")],
};

interface Props {
  tuning: Tuning;
  attempt: (request: Promise<unknown>) => void;
}

interface RowProps extends Props {
  name: string;
  shown: string;
  /** A page of the chat, for each of its `patterns`. */
  addresses: URL[];
  patterns: string[];
  /** An optional site is switched on by adding it, and an added one can be removed. */
  kind: "built-in" | "optional" | "added";
}

function SiteRow({ name, shown, addresses, patterns, kind, tuning, attempt }: RowProps): ReactNode {
  const undoable = useUndoable();
  const states = addresses.map(tuning.at);
  const { status, site = "" } = states.find((state) => state.status !== "guarded") ?? states[0]!;
  const [tone, tag] = TAGS[status];

  function turn(on: boolean): Promise<unknown> {
    if (kind === "optional") return on ? addSites(patterns, tuning) : listSites(patterns, false, tuning);
    const enabling = tuning.change({ kind: "site", site, enabled: on });
    return status === "no-access" ? Promise.all([requestAccess(patterns, tuning), enabling]) : enabling;
  }

  const remove = (): Promise<void> =>
    undoable(t("Removed: {name}", { name }), async () => {
      await listSites(patterns, false, tuning);
      return () => addSites(patterns, tuning);
    });

  const isOn = status === "guarded" || status === "paused";
  return (
    <li>
      <Switch
        label={t("On for {name}", { name })}
        checked={isOn}
        disabled={isOn && !!tuning.managed?.locks.profile}
        onChange={(on) => attempt(turn(on))}
      />
      <span className="grow">
        <strong>{name}</strong> <span className="muted">{shown !== name && shown}</span>
      </span>
      {status === "no-access" && (
        <LinkButton label={t("Allow access")} about={name} onPress={() => attempt(requestAccess(patterns, tuning))} />
      )}
      {kind === "added" && <RemoveButton label={t("Remove")} about={name} onPress={() => attempt(remove())} />}
      <span className="tag" data-action={tone}>
        {tag}
      </span>
    </li>
  );
}

/** An address with no scheme does not say which one its chat has, so it stands for both. */
function addressesIn(written: string): URL[] {
  const address = URL.parse(written.includes("://") ? written : `https://${written}`);
  if (!address || !/^https?:$/.test(address.protocol) || !/^[\w.-]+$|^\[/.test(address.hostname))
    throw new Error(t("That is not a web address. Write it like chat.example.org."));
  const isKnown = HOSTED_SITES.some(({ hosts }) => hosts.includes(address.hostname));
  return written.includes("://") || isKnown ? [address] : [address, new URL(`http://${written}`)];
}

function AddSite({ tuning, attempt }: Props): ReactNode {
  const [text, setText] = useState("");

  async function add(): Promise<void> {
    const addresses = addressesIn(text.trim());
    const patterns = addresses.flatMap(patternsFor);
    const name = addresses[0]!.hostname;
    if (patterns.length === 0) throw new Error(t("{name} is built in. You find it in the list below.", { name }));
    if (!(await addSites(patterns, tuning)))
      throw new Error(t("The browser did not allow access to {name}.", { name }));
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

const startOf = (pattern: string): URL => new URL(pattern.slice(0, -"*".length));

export function Sites({ tuning }: { tuning: Tuning }): ReactNode {
  const [error, attempt] = useAttempt();
  const props = { tuning, attempt };
  // One that was added before it became built in stands in that list.
  const own = tuning.settings.addedSites.filter((each) => !isOptionalChat(each) && !findSite(startOf(each)));
  const added = Map.groupBy(own, (pattern) => new URL(pattern).hostname + pathOf(pattern));
  const known = (kind: "built-in" | "optional"): ReactNode =>
    HOSTED_SITES.filter(({ optional }) => optional === (kind === "optional")).map((site) => {
      const { name, hosts, paths } = site;
      const row = { name, kind, shown: hosts[0] + (paths[hosts[0]] ?? "") };
      return (
        <SiteRow key={name} {...props} {...row} addresses={chatAddressesOf(site)} patterns={permissionsOf(site)} />
      );
    });
  return (
    <>
      <Problem error={error} />
      <Withheld {...props} />
      <PrivateAccess />
      <Card
        title={t("Your own chats")}
        lead={t("Any other chat, such as Open WebUI, LibreChat or your company's own.")}
      >
        <AddSite {...props} />
        <ul className="rows">
          {Array.from(added, ([name, patterns]) => {
            const addresses = patterns.map(startOf);
            const shown = addresses.map(({ origin }) => origin).join(", ");
            return <SiteRow key={name} {...props} {...{ name, shown, addresses, patterns }} kind="added" />;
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
