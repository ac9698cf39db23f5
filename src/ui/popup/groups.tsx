import { useState, type ReactNode } from "react";
import { actionFor } from "../../engine/policy/resolve";
import type { Policy } from "../../engine/policy/schema";
import { GROUPS, type Action, type Group } from "../../engine/types";
import type { Change } from "../../protocol/messages";
import { Segments, Switch } from "../controls";
import { ACTION_NAMES, GROUP_NAMES } from "../wording";

/** No placeholder can stand for what these find. */
const NOT_VALUES: Group[] = ["injection", "roleplay", "hidden", "invisible", "safety"];

interface Props {
  policy: Policy;
  onChange: (change: Change) => void;
}

function GroupRow({
  policy,
  onChange,
  group,
  direction,
}: Props & { group: Group; direction: "sent" | "reply" }): ReactNode {
  const replies = direction === "reply";
  const trust = replies ? "reply" : "untrusted";
  const action = actionFor(policy, { group }, trust);
  const set = (next: Action | null): void => onChange({ kind: "group", group, replies, action: next });

  // Back on means the profile's own action, unless that is off too.
  const inherited = actionFor(replies ? { ...policy, replies: {} } : { ...policy, groups: {} }, { group }, trust);
  const choices = Object.entries(ACTION_NAMES[direction]).filter(
    ([choice]) => choice !== "redact" || choice === action || !NOT_VALUES.includes(group),
  );
  const name = GROUP_NAMES[group];
  return (
    <li>
      <Switch
        label={name}
        checked={action !== "off"}
        onChange={(on) => set(!on ? "off" : inherited === "off" ? "warn" : null)}
      />
      <span className={action === "off" ? "muted" : undefined}>{name}</span>
      <select
        aria-label={`Action for ${name}`}
        value={action}
        disabled={action === "off"}
        onChange={(event) => set(event.target.value as Action)}
      >
        {action === "off" && <option value="off">Off</option>}
        {choices.map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    </li>
  );
}

export function Groups({ policy, dropDrafts, onChange }: Props & { dropDrafts: boolean }): ReactNode {
  const [direction, setDirection] = useState<"sent" | "reply">("sent");
  const customised = Object.keys({ ...policy.groups, ...policy.replies?.groups }).length > 0;
  return (
    <section className="groups">
      <div className="heading">
        <h2>Rules</h2>
        {customised && (
          <button type="button" className="link" onClick={() => onChange({ kind: "reset-groups" })}>
            Reset to profile
          </button>
        )}
        <Segments
          label="Direction"
          options={{ sent: "Sending", reply: "Replies" }}
          value={direction}
          onChange={setDirection}
        />
      </div>
      <ul>
        {GROUPS.map((group) => (
          <GroupRow key={group} {...{ policy, onChange, group, direction }} />
        ))}
        <li title="Some sites upload a draft as you type, to suggest or prepare an answer">
          <Switch
            label="Stop uploads while you type"
            checked={dropDrafts}
            onChange={(on) => onChange({ kind: "drop-drafts", on })}
          />
          <span className={dropDrafts ? undefined : "muted"}>Stop uploads while you type</span>
        </li>
      </ul>
    </section>
  );
}
