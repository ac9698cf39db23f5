import type { ReactNode } from "react";
import type { KindOfWork } from "../../engine/policy/work";
import { t } from "../../i18n";
import { ListSwitches, type Tuned } from "./list-switches";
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

export function WorkCard(props: Tuned): ReactNode {
  return (
    <Card
      title={t("What do you work with?")}
      lead={t("Choose any that apply. It will miss some things, and makes no one compliant with a law.")}
    >
      <ListSwitches {...props} field="work" words={WORDS} />
    </Card>
  );
}
