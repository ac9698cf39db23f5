import type { ReactNode } from "react";
import type { Action } from "../engine/types";
import { t } from "../i18n";
import { rulesOf, switchState, type InForce, type ListedRule, type Switched } from "../protocol/in-force";
import { Lock, Switch } from "./controls";
import type { Tuning } from "./settings";
import { actionNames } from "./wording";

export interface Switching {
  tuning: Tuning;
  /** What the switches show. */
  state: InForce;
  attempt: (request: Promise<unknown>) => void;
}

interface SwitchProps extends Switching {
  name: string;
  /** What it switches off. */
  all: Switched[];
  /** What it switches on, and shows the state of. */
  main?: Switched[];
}

export function RulesSwitch({ tuning, state, attempt, name, all, main = all }: SwitchProps): ReactNode {
  const { replies } = all[0]!;
  const rulesIn = (switches: Switched[]): ListedRule[] => switches.flatMap((each) => rulesOf(each, tuning.rules));
  const { shown, open } = switchState(state, rulesIn(main), replies);
  const isIdle = switchState(state, rulesIn(all), replies).shown === "off";
  // What is locked stays as it is, so the others decide which way a press goes.
  const action = switchState(state, open, replies).shown === "on" ? "off" : "on";
  const press = (): Promise<unknown> =>
    Promise.all((action === "on" ? main : all).map((each) => tuning.change({ kind: "action", ...each, action })));
  return (
    <Switch
      label={name}
      checked={shown === "on"}
      partly={shown !== "on" && !isIdle}
      disabled={open.length === 0 || state.policy.paused}
      onChange={() => attempt(press())}
    />
  );
}

interface ControlProps extends Switching {
  name: string;
  switched: Switched;
  /** Goes between the switch and the action. */
  children: ReactNode;
}

export function ActionControl({ name, switched, children, ...switching }: ControlProps): ReactNode {
  const { tuning, state, attempt } = switching;
  const rules = rulesOf(switched, tuning.rules);
  const { action, open } = switchState(state, rules, switched.replies);
  const names = actionNames(rules[0]!.group, switched.replies);
  return (
    <>
      <RulesSwitch {...switching} name={name} all={[switched]} />
      {children}
      {open.length < rules.length && <Lock />}
      {Object.keys(names).length > 0 && (
        <select
          aria-label={t("Action for {name}", { name })}
          value={action ?? ""}
          disabled={open.length === 0 || state.policy.paused}
          onChange={({ target }) =>
            attempt(tuning.change({ kind: "action", ...switched, action: target.value as Action }))
          }
        >
          {!action && <option value="">{t("Varies")}</option>}
          {Object.entries({ off: t("Off"), ...(action && action !== "off" && { [action]: action }), ...names }).map(
            ([value, label]) => (
              <option key={value} value={value}>
                {label}
              </option>
            ),
          )}
        </select>
      )}
    </>
  );
}
