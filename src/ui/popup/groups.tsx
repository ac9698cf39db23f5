import { useState, type ReactNode } from "react";
import { GROUPS, REPLY_GROUPS, SENDING_GROUPS, type Group } from "../../engine/types";
import { t } from "../../i18n";
import { rulesOf, switchState, type Switched } from "../../protocol/in-force";
import { ActionControl, RulesSwitch, type Switching } from "../action-control";
import { Lock, Switch } from "../controls";
import { GROUP_NAMES } from "../wording";

/** Groups of rules that people think of as one thing. */
interface Family {
  name: string;
  groups: Group[];
  /** Those that go off with it, and that it need not have on. */
  extras?: Group[];
}

const FAMILIES: Family[] = [
  { name: t("Keys and passwords"), groups: ["credentials"] },
  { name: t("Money and ids"), groups: ["financial", "ids"] },
  { name: t("Contact details"), groups: ["contact"] },
  { name: t("Names and places"), groups: ["personal"], extras: ["public", "places", "facts"] },
  { name: t("Planted instructions"), groups: ["injection", "hidden", "roleplay"], extras: ["invisible"] },
];
const groupsOf = ({ groups, extras = [] }: Family): Group[] => [...groups, ...extras];
const NAMED = [...FAMILIES.flatMap(groupsOf), ...REPLY_GROUPS, "limits"];
const OTHERS = GROUPS.filter((group) => !NAMED.includes(group));
const IN_REPLIES = [
  ...REPLY_GROUPS,
  ...GROUPS.filter((group) => !REPLY_GROUPS.includes(group) && !SENDING_GROUPS.includes(group)),
];

const switchOf = (group: Group, { state }: Switching, replies = false): Switched => ({
  of: { group },
  replies,
  seenAt: state.site,
});

function GroupRows({ groups, replies, ...props }: Switching & { groups: Group[]; replies?: boolean }): ReactNode {
  return groups.map((group) => (
    <li key={group}>
      <ActionControl {...props} switched={switchOf(group, props, replies)} name={GROUP_NAMES[group]}>
        <span>{GROUP_NAMES[group]}</span>
      </ActionControl>
    </li>
  ));
}

function FamilySwitch({ family, ...props }: Switching & { family: Family }): ReactNode {
  const switches = (groups: Group[]): Switched[] => groups.map((group) => switchOf(group, props));
  const main = switches(family.groups);
  const rules = main.flatMap((each) => rulesOf(each, props.tuning.rules));
  return (
    <>
      {switchState(props.state, rules, false).open.length === 0 && <Lock />}
      <RulesSwitch {...props} name={family.name} main={main} all={switches(groupsOf(family))} />
    </>
  );
}

function DraftUploads({ tuning: { change }, state: { dropDrafts, governed, active }, attempt }: Switching): ReactNode {
  const name = t("Stop uploads while you type");
  return (
    <li title={t("Some sites upload a draft as you type, to suggest or prepare an answer")}>
      <Switch
        label={name}
        checked={dropDrafts && active}
        disabled={governed || !active}
        onChange={(on) => attempt(change({ kind: "set", to: { dropDrafts: on } }))}
      />
      <span>{name}</span>
      {governed && <Lock />}
    </li>
  );
}

export function Groups(props: Switching): ReactNode {
  const [opened, setOpened] = useState<string>();
  const { policy, change } = props.tuning;
  const customised = Object.keys({ ...policy.groups, ...policy.replies?.groups }).length > 0;

  // Some groups, such as markings, have no rule for replies.
  const inReplies = IN_REPLIES.filter((group) => rulesOf(switchOf(group, props, true), props.tuning.rules).length > 0);

  const section = (name: string, rows: ReactNode, control?: ReactNode): ReactNode => (
    <li key={name} className={control ? "family" : "family minor"}>
      <div>
        <button type="button" aria-expanded={opened === name} onClick={() => setOpened(opened === name ? "" : name)}>
          {name}
        </button>
        {control}
      </div>
      {opened === name && <ul>{rows}</ul>}
    </li>
  );

  return (
    <section className="groups">
      <div className="heading">
        <h2>{t("What it looks for")}</h2>
        {customised && (
          <button type="button" className="link" onClick={() => props.attempt(change({ kind: "reset-groups" }))}>
            {t("Undo my changes")}
          </button>
        )}
      </div>
      <ul>
        {FAMILIES.map((family) =>
          section(
            family.name,
            <GroupRows {...props} groups={groupsOf(family)} />,
            <FamilySwitch {...props} family={family} />,
          ),
        )}
        {section(
          t("More, in what you send"),
          <>
            <GroupRows {...props} groups={OTHERS} />
            <DraftUploads {...props} />
          </>,
        )}
        {section(t("In replies"), <GroupRows {...props} groups={inReplies} replies />)}
      </ul>
    </section>
  );
}
