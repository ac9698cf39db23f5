import type { ReactNode } from "react";
import type { LessExact } from "../../../engine/less-exact";
import { t } from "../../../i18n";
import { ListSwitches, type Tuned } from "../list-switches";
import { Card } from "../parts";

const NAMES: Record<LessExact, [name: string]> = {
  birth_date: [t("The age, for a date of birth")],
  address: [t("The town or country, for an address")],
  email: [t("That two email addresses share a domain")],
  ip: [t("That two IP addresses share a subnet")],
};

export function LessExactCard(props: Tuned): ReactNode {
  return (
    <Card title={t("Less exact")} lead={t("The value is hidden, and the assistant is told this much.")}>
      <ListSwitches {...props} field="lessExact" words={NAMES} />
    </Card>
  );
}
