import type { ReactNode } from "react";
import { KINDS_OF_WORK, type KindOfWork } from "../../engine/policy/work";
import { t } from "../../i18n";
import { Lock, Switch } from "../controls";
import type { Tuning } from "../settings";
import { Card } from "./parts";

const WORDS: Record<KindOfWork, [name: string, effect: string]> = {
  patients: [t("Patients"), t("Hides names, places, dates, ages over 89, links and record numbers without asking.")],
  legal: [
    t("Legal clients"),
    t("Hides names, organisations and case numbers without asking, and asks about criminal records."),
  ],
  staff: [
    t("Staff or students"),
    t("Hides names, employers and schools without asking, and asks about sensitive facts."),
  ],
  code: [t("Code and systems"), t("Hides internal host names, IP addresses and user names without asking.")],
};

export function WorkCard({
  tuning,
  attempt,
}: {
  tuning: Tuning;
  attempt: (work: Promise<unknown>) => void;
}): ReactNode {
  const { work = [], locks } = tuning.policy;
  const choose = (kind: KindOfWork, on: boolean): Promise<void> =>
    tuning.edit(
      (fresh) => (fresh.work = KINDS_OF_WORK.filter((each) => (each === kind ? on : fresh.work?.includes(each)))),
    );
  return (
    <Card
      title={t("What do you work with?")}
      lead={t("Choose any that apply. It will miss some things, and makes no one compliant with a law.")}
    >
      <ul className="rows">
        {KINDS_OF_WORK.map((kind) => {
          const [name, effect] = WORDS[kind];
          const isSet = !!locks?.work?.includes(kind);
          // A locked profile sets every rule.
          const isLocked = isSet || !!locks?.profile;
          return (
            <li key={kind}>
              <Switch
                label={name}
                checked={isSet || (!isLocked && work.includes(kind))}
                disabled={isLocked}
                onChange={(on) => attempt(choose(kind, on))}
              />
              <span className="grow">
                <strong>{name}</strong>
                <span className="muted"> · {effect}</span>
              </span>
              {isLocked && <Lock />}
            </li>
          );
        })}
      </ul>
    </Card>
  );
}
