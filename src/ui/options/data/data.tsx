import { useState, type ReactNode } from "react";
import { t } from "../../../i18n";
import { Problem } from "../../controls";
import { ask, useAttempt, useFresh } from "../../service";
import type { Tuning } from "../../settings";
import { Card, Choice, Confirm } from "../parts";
import { SettingsFileCard } from "./settings-file";

const RETENTIONS = [1, 7, 30, 90, 365, 3650];

const loadExport = (): Promise<{ waiting: number; rejected: number; problem?: string }> => ask("export.state", null);

function Export({ collector }: { collector: string }): ReactNode {
  const { data, error } = useFresh(loadExport);
  return (
    <Card
      title={t("Audit export is on")}
      lead={t("Your organisation receives events at {collector}. They hold no message text, excerpt or value.", {
        collector,
      })}
    >
      {data && (
        <p>
          {t("{waiting} waiting to be sent, {rejected} refused by the collector.", {
            waiting: data.waiting,
            rejected: data.rejected,
          })}
        </p>
      )}
      <Problem error={error ?? (data?.problem && t("The last attempt failed: {problem}", { problem: data.problem }))} />
    </Card>
  );
}

export function Data({ tuning }: { tuning: Tuning }): ReactNode {
  const { settings, managed, change } = tuning;
  const [isErasing, setErasing] = useState(false);
  const [error, attempt] = useAttempt();
  const [done, setDone] = useState("");
  const perform = (request: Promise<unknown>, message: string): void => {
    setDone("");
    attempt(request.then(() => setDone(message)));
  };
  const spans = [...new Set([...RETENTIONS, settings.retentionDays])].sort((a, b) => a - b);
  const unit = new Intl.NumberFormat([], { style: "unit", unit: "day", unitDisplay: "long" });
  return (
    <>
      <Problem error={error} />
      <p className="banner" role="status" data-action="redact">
        {done}
      </p>
      <SettingsFileCard tuning={tuning} perform={perform} />
      <Card
        title={t("How long the log is kept")}
        lead={t("Older entries are deleted from the log. It never holds more than 50,000.")}
        control={
          <Choice
            label={t("Keep for")}
            options={spans.map((days) => [String(days), unit.format(days)])}
            value={String(settings.retentionDays)}
            onChange={(days) => attempt(change({ kind: "set", to: { retentionDays: Number(days) } }))}
          />
        }
      />
      {managed?.collector && <Export collector={managed.collector} />}
      <Card
        title={t("Erase everything")}
        lead={t(
          "Deletes the log, the hidden values, your exceptions and your counts. Old chats then show placeholders. Your settings and lists stay.",
        )}
        control={
          <button type="button" className="button" onClick={() => setErasing(true)}>
            {t("Erase everything")}
          </button>
        }
      >
        {isErasing && (
          <Confirm
            question={t("Erase it all? This cannot be undone.")}
            label={t("Erase it all")}
            onYes={() => perform(ask("data.erase", null), t("Everything was erased."))}
            onClose={() => setErasing(false)}
          />
        )}
      </Card>
    </>
  );
}
