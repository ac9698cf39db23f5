import { useState, type ReactNode } from "react";
import { GROUPS, REPLY_GROUPS, SENDING_GROUPS, type Group } from "../../engine/types";
import { t } from "../../i18n";
import { ActionControl, controlOf } from "../action-control";
import { Lock, Switch } from "../controls";
import type { Tuning } from "../settings";
import { GROUP_NAMES } from "../wording";

interface Props {
  tuning: Tuning;
  attempt: (request: Promise<unknown>) => void;
}

/** Groups of rules that people think of as one thing. */
interface Family {
  name: string;
  groups: Group[];
}

const FAMILIES: Family[] = [
  { name: t("Keys and passwords"), groups: ["credentials"] },
  { name: t("Money and ids"), groups: ["financial", "ids"] },
  { name: t("Contact details"), groups: ["contact"] },
  { name: t("Names and places"), groups: ["personal", "public"] },
  { name: t("Planted instructions"), groups: ["injection", "hidden", "roleplay", "invisible"] },
];
const NAMED = [...FAMILIES.flatMap(({ groups }) => groups), ...REPLY_GROUPS, "limits"];
const OTHERS = GROUPS.filter((group) => !NAMED.includes(group));
const IN_REPLIES = [
  ...REPLY_GROUPS,
  ...GROUPS.filter((group) => !REPLY_GROUPS.includes(group) && !SENDING_GROUPS.includes(group)),
];

function GroupRows({ groups, replies = false, ...props }: Props & { groups: Group[]; replies?: boolean }): ReactNode {
  return groups.map((group) => (
    <li key={group}>
      <ActionControl {...props} subject={{ group }} name={GROUP_NAMES[group]} replies={replies}>
        <span>{GROUP_NAMES[group]}</span>
      </ActionControl>
    </li>
  ));
}

/** On while any of its groups is. */
function FamilySwitch({ family: { name, groups }, tuning, attempt }: Props & { family: Family }): ReactNode {
  const controls = groups.map((group) => controlOf(tuning, { group }, false));
  const open = controls.filter(({ locked }) => !locked);
  // Back on, a group that the profile leaves off stays off, unless all of them would.
  async function turn(on: boolean): Promise<unknown> {
    const bare = { ...tuning, policy: { ...tuning.policy, groups: {} } };
    const isUsual = groups.some((group) => controlOf(bare, { group }, false).action !== "off");
    return Promise.all(open.map((control) => (on && isUsual ? control.set(null) : control.turn(on))));
  }
  return (
    <>
      {open.length === 0 && <Lock />}
      <Switch
        label={name}
        checked={(open.length ? open : controls).some(({ action }) => action !== "off")}
        disabled={open.length === 0}
        onChange={(on) => attempt(turn(on))}
      />
    </>
  );
}

function DraftUploads({ tuning: { settings, managed, change }, attempt }: Props): ReactNode {
  const name = t("Stop uploads while you type");
  return (
    <li title={t("Some sites upload a draft as you type, to suggest or prepare an answer")}>
      <Switch
        label={name}
        checked={settings.dropDrafts || !!managed}
        disabled={!!managed}
        onChange={(on) => attempt(change({ kind: "drop-drafts", on }))}
      />
      <span>{name}</span>
      {managed && <Lock />}
    </li>
  );
}

export function Groups(props: Props): ReactNode {
  const [opened, setOpened] = useState<string>();
  const { policy, change } = props.tuning;
  const customised = Object.keys({ ...policy.groups, ...policy.replies?.groups }).length > 0;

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
            <GroupRows {...props} groups={family.groups} />,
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
        {section(t("In replies"), <GroupRows {...props} groups={IN_REPLIES} replies />)}
      </ul>
    </section>
  );
}
