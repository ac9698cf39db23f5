import type { ReactNode } from "react";
import { Lock, Switch } from "../controls";
import type { Tuning } from "../settings";

export interface Tuned {
  tuning: Tuning;
  attempt: (work: Promise<unknown>) => void;
}

interface Props extends Tuned {
  field: "work" | "lessExact";
  words: Record<string, [name: string, effect?: string]>;
}

/** A switch for each entry that one of the policy's lists may have. */
export function ListSwitches({ tuning, attempt, field, words }: Props): ReactNode {
  const { locks } = tuning.policy;
  const has = (list: readonly string[] | undefined, entry: string): boolean => !!list?.includes(entry);
  const choose = (entry: string, on: boolean): Promise<void> =>
    tuning.edit((fresh) => {
      const list = Object.keys(words).filter((each) => (each === entry ? on : has(fresh[field], each)));
      Object.assign(fresh, { [field]: list });
    });
  return (
    <ul className="rows">
      {Object.entries(words).map(([entry, [name, effect]]) => {
        const isSet = has(locks?.[field], entry);
        // A locked profile sets every rule.
        const isLocked = isSet || !!locks?.profile;
        return (
          <li key={entry}>
            <Switch
              label={name}
              checked={isSet || (!isLocked && has(tuning.policy[field], entry))}
              disabled={isLocked}
              onChange={(on) => attempt(choose(entry, on))}
            />
            <span className="grow">
              <strong>{name}</strong>
              {effect && <span className="muted"> · {effect}</span>}
            </span>
            {isLocked && <Lock />}
          </li>
        );
      })}
    </ul>
  );
}
