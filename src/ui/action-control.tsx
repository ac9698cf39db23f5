import type { ReactNode } from "react";
import { actionFor, isLocked, type Subject } from "../engine/policy/resolve";
import type { Action, Trust } from "../engine/types";
import { t } from "../i18n";
import { Lock, Switch } from "./controls";
import type { Tuning } from "./settings";
import { actionNames } from "./wording";

interface Props {
  tuning: Tuning;
  /** A rule, or with no id its whole group. */
  subject: Subject;
  name: string;
  replies: boolean;
  site?: string;
  attempt: (request: Promise<unknown>) => void;
  /** Goes between the switch and the action. */
  children: ReactNode;
}

interface Control {
  action: Action;
  locked: boolean;
  set: (action: Action | null) => Promise<void>;
  turn: (on: boolean) => Promise<void>;
}

export function controlOf({ policy, change }: Tuning, subject: Subject, replies: boolean, site?: string): Control {
  const trust: Trust = replies ? "reply" : subject.group === "limits" ? "own" : "untrusted";
  const of = subject.id === undefined ? { group: subject.group } : { rule: subject.id };
  const set: Control["set"] = (action) => change({ kind: "action", of, replies, site, action });

  // Back on means whatever it would be with no setting here, unless that is off too.
  function switchOn(): Promise<void> {
    const without = structuredClone(policy);
    const layer = site === undefined ? without : without.sites?.[site];
    const own = replies ? layer?.replies : layer;
    if (subject.id === undefined) delete own?.groups?.[subject.group];
    else delete own?.rules?.[subject.id];
    if (actionFor(without, subject, trust, site) !== "off") return set(null);
    return set(subject.group === "uploads" ? "block" : "warn");
  }

  return {
    action: actionFor(policy, subject, trust, site),
    locked: isLocked(policy, subject, trust, site),
    set,
    turn: (on) => (on ? switchOn() : set("off")),
  };
}

export function ActionControl({ tuning, subject, name, replies, site, attempt, children }: Props): ReactNode {
  const { action, locked, set, turn } = controlOf(tuning, subject, replies, site);
  const names = actionNames(subject.group, replies);
  return (
    <>
      <Switch label={name} checked={action !== "off"} disabled={locked} onChange={(on) => attempt(turn(on))} />
      {children}
      {locked && <Lock />}
      {Object.keys(names).length > 0 && (
        <select
          aria-label={t("Action for {name}", { name })}
          value={action}
          disabled={locked || action === "off"}
          onChange={(event) => attempt(set(event.target.value as Action))}
        >
          {!names[action] && <option value={action}>{action === "off" ? t("Off") : action}</option>}
          {Object.entries(names).map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      )}
    </>
  );
}
