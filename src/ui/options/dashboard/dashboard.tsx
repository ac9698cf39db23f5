import { useCallback, useState, type ReactNode } from "react";
import { titleOf } from "../../../engine/catalogue";
import { t } from "../../../i18n";
import { MEASURES, type Measure, type Stats } from "../../../protocol/ui-messages";
import { Problem, Segments } from "../../controls";
import { ask, useFresh } from "../../service";
import { Card, Empty } from "../parts";
import { Chart } from "./chart";

const NAMES: Record<Measure, string> = {
  checked: t("Checked"),
  blocked: t("Blocked"),
  redacted: t("Redacted"),
  injections: t("With injections"),
  replies: t("Replies flagged"),
  approvals: t("Tool calls and approvals"),
};
const SPANS = { 1: t("Today"), 7: t("7 days"), 30: t("30 days"), 90: t("90 days") };
const TOP_RULES = 8;

function describeAlert({ kind, figure }: Stats["alerts"][number]): string {
  if (kind === "block-rate")
    return t("{figure}% of today's messages were blocked. A rule may be too strict.", { figure });
  if (kind === "injections") return t("{figure} injections were found within one minute in the last day.", { figure });
  if (kind === "replies") return t("{figure} replies were flagged today, over twice as many as usual.", { figure });
  return t("{figure} blocked messages are waiting for review.", { figure });
}

function BySite({ sites }: Stats): ReactNode {
  return (
    <Card title={t("Messages, by site")}>
      <table className="figures" tabIndex={0}>
        <thead>
          <tr>
            {[t("Site"), ...Object.values(NAMES)].map((name) => (
              <th key={name}>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {sites.map(({ name, counts }) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              {MEASURES.map((measure) => (
                <td key={measure}>{counts[measure].toLocaleString()}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Card>
  );
}

function ByRule({ rules }: Stats): ReactNode {
  return (
    <Card title={t("Findings, by rule")}>
      <ul className="ranking">
        {rules.slice(0, TOP_RULES).map(({ rule, count }) => (
          <li key={rule}>
            <span>{t(titleOf(rule))}</span>
            <span className="bar" style={{ width: `${(100 * count) / rules[0]!.count}%` }} />
            <span>{count.toLocaleString()}</span>
          </li>
        ))}
      </ul>
    </Card>
  );
}

export function Dashboard(): ReactNode {
  const [span, setSpan] = useState<`${keyof typeof SPANS}`>("7");
  const [measure, setMeasure] = useState<Measure>("checked");
  const { data, error } = useFresh(useCallback(() => ask("audit.stats", Number(span)), [span]));
  return (
    <>
      <Problem error={error} />
      {data?.alerts.map((alert) => (
        <p key={alert.kind} className="banner" role="status" data-action="warn">
          {describeAlert(alert)} <a href="#review">{t("Review")}</a>
        </p>
      ))}
      <div className="toolbar">
        <Segments label={t("Period")} options={SPANS} value={span} onChange={setSpan} />
      </div>
      {data?.sites.length === 0 && (
        <Empty title={t("Nothing yet")}>{t("Send a message in a guarded chat, and it is counted here.")}</Empty>
      )}
      {!!data?.sites.length && (
        <>
          <div className="tiles" role="radiogroup" aria-label={t("What to chart")}>
            {MEASURES.map((each) => (
              <label key={each} className="card">
                <input type="radio" name="measure" checked={each === measure} onChange={() => setMeasure(each)} />
                <strong>{data.days.reduce((sum, { counts }) => sum + counts[each], 0).toLocaleString()}</strong>
                <span className="muted">{NAMES[each]}</span>
              </label>
            ))}
          </div>
          {data.days.length > 1 && (
            <Card title={t("{measure}, by day", { measure: NAMES[measure] })}>
              <Chart days={data.days.map(({ name, counts }) => ({ day: name, count: counts[measure] }))} />
            </Card>
          )}
          <BySite {...data} />
          {data.rules.length > 0 && <ByRule {...data} />}
        </>
      )}
    </>
  );
}
