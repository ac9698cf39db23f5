import { useState, type ReactNode } from "react";
import { oneLine } from "../../../engine/mask";
import type { PolicyLayer } from "../../../engine/policy/schema";
import { CATALOGUE } from "../../../engine/rules";
import { GROUPS, REPLY_GROUPS, type RuleInfo } from "../../../engine/types";
import { t } from "../../../i18n";
import { ActionControl } from "../../action-control";
import { Problem, Segments, Switch } from "../../controls";
import { useAttempt } from "../../service";
import type { Tuning } from "../../settings";
import { GROUP_NAMES, PROFILE_NAMES } from "../../wording";
import { Card, LinkButton, SiteChoice } from "../parts";
import { layerOf, layerToEdit } from "../sites/layers";
import { useUndoable, type Undo } from "../undo";
import { WorkCard } from "../work-card";
import { LessExactCard } from "./less-exact-card";

const SENSITIVITY = { low: t("Low"), normal: t("Normal"), high: t("High") };

function Examples({ label, texts }: { label: string; texts: string[] }): ReactNode {
  return (
    <>
      <dt>{label}</dt>
      {texts.slice(0, 3).map((text) => (
        <dd key={text} className="excerpt">
          <bdi>{oneLine(text).slice(0, 160)}</bdi>
        </dd>
      ))}
    </>
  );
}

function About({ rule: { id, title, reason, examples } }: { rule: RuleInfo }): ReactNode {
  return (
    <details className="grow">
      <summary>
        <strong>{t(title)}</strong>
        <span className="muted"> · {t(reason)}</span>
      </summary>
      <dl>
        <Examples label={t("Finds")} texts={examples.match} />
        <Examples label={t("Leaves alone")} texts={examples.ignore} />
        <Examples label={t("Rule id")} texts={[id]} />
      </dl>
    </details>
  );
}

export function Rules({ tuning }: { tuning: Tuning }): ReactNode {
  const [direction, setDirection] = useState<"sent" | "reply">("sent");
  const [host, setHost] = useState("");
  const [error, attempt] = useAttempt();
  const { policy, change, edit } = tuning;
  const replies = direction === "reply";
  const site = host || undefined;
  const state = site ? { ...tuning.at(URL.parse(`https://${site}`) ?? undefined), site } : tuning;
  const undoable = useUndoable();
  const shown = CATALOGUE.filter(
    ({ appliesTo }) => appliesTo?.some((trust) => (trust === "reply") === replies) ?? true,
  );
  const groups = (replies ? [...new Set([...REPLY_GROUPS, ...GROUPS])] : GROUPS).filter((group) =>
    shown.some((rule) => rule.group === group),
  );
  async function reset(): Promise<Undo> {
    const set = ({ groups, rules, replies }: PolicyLayer = {}): Promise<void> =>
      edit((fresh) => Object.assign(layerToEdit(fresh, host), { groups, rules, replies }));
    await set();
    return () => set(layerOf(policy, host));
  }
  return (
    <>
      <Card
        title={t("Level of care")}
        lead={t("It decides what each rule does, unless you change that below.")}
        control={
          <Segments
            label={t("Level of care")}
            options={PROFILE_NAMES}
            value={tuning.profile}
            locked={!!policy.locks?.profile}
            onChange={(profile) => attempt(change({ kind: "profile", profile }))}
          />
        }
      />
      <WorkCard tuning={tuning} attempt={attempt} />
      <LessExactCard tuning={tuning} attempt={attempt} />
      <Card
        title={t("Model sensitivity")}
        lead={t("Higher finds more names and reworded injections, and raises more false alarms.")}
        control={
          <Segments
            label={t("Model sensitivity")}
            options={SENSITIVITY}
            value={policy.locks?.sensitivity ?? policy.sensitivity ?? "normal"}
            locked={!!policy.locks?.sensitivity}
            onChange={(sensitivity) => attempt(edit((fresh) => (fresh.sensitivity = sensitivity)))}
          />
        }
      />
      <Card
        title={t("Send audio and video without asking")}
        lead={t("Chaperone cannot read them. A block still holds.")}
        control={
          <Switch
            label={t("Send audio and video without asking")}
            checked={!!tuning.settings.sendsMedia && !tuning.governed}
            disabled={tuning.governed}
            onChange={(sendsMedia) => attempt(change({ kind: "set", to: { sendsMedia } }))}
          />
        }
      />
      <div className="row sticky">
        <SiteChoice tuning={tuning} value={host} onChange={setHost} />
        <Segments
          label={t("Direction")}
          options={{ sent: t("Sending"), reply: t("Replies") }}
          value={direction}
          onChange={setDirection}
        />
        <span className="grow" />
        <LinkButton
          label={site ? t("Reset this site") : t("Undo my changes")}
          onPress={() => attempt(undoable(t("The rules were reset."), reset))}
        />
      </div>
      <Problem error={error} />
      {state.status === "off" && (
        <p className="banner" data-action="warn">
          {t("Off for {name}", { name: host })} <a href="#sites">{t("Sites")}</a>
        </p>
      )}
      {groups.map((group) => (
        <Card key={group} title={GROUP_NAMES[group]}>
          <ul className="rows">
            {shown
              .filter((rule) => rule.group === group)
              .map((rule) => (
                <li key={rule.id} data-rule={rule.id}>
                  <ActionControl
                    {...{ tuning, state, attempt }}
                    switched={{ of: { rule: rule.id }, replies, site }}
                    name={t(rule.title)}
                  >
                    <About rule={rule} />
                  </ActionControl>
                </li>
              ))}
          </ul>
        </Card>
      ))}
    </>
  );
}
