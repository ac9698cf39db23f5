import { useState, type ReactNode } from "react";
import { messageOf } from "../../../engine/validate";
import { decodeKnown } from "../../../files/text";
import { t } from "../../../i18n";
import { Problem } from "../../controls";
import { ask, useAttempt, useFresh } from "../../service";
import type { Tuning } from "../../settings";
import { download } from "../download";
import { Card, Choice, FileButton, SureButton } from "../parts";

const RETENTIONS = [1, 7, 30, 90, 365, 3650];
const LARGEST_POLICY = 4_000_000;

async function policyIn(file: File): Promise<unknown> {
  try {
    if (file.size > LARGEST_POLICY) throw new Error(t("it is too large"));
    return JSON.parse(decodeKnown(new Uint8Array(await file.arrayBuffer())).text);
  } catch (cause) {
    throw new Error(t("{name} is not a JSON policy: {cause}", { name: file.name, cause: messageOf(cause) }), { cause });
  }
}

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

export function Data({ tuning: { settings, managed, change } }: { tuning: Tuning }): ReactNode {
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
      <Card
        title={t("Settings file")}
        lead={t(
          "Your level of care, rules, lists, tools and limits. The command line takes the same file. It holds your lists as you wrote them.",
        )}
      >
        <div className="row">
          <button
            type="button"
            className="button"
            onClick={() =>
              download("chaperone-policy.json", "application/json", JSON.stringify(settings.policy, null, 2))
            }
          >
            {t("Export")}
          </button>
          <FileButton
            label={t("Import")}
            accept=".json,application/json"
            onFile={(file) =>
              perform(
                policyIn(file).then((policy) => change({ kind: "policy", policy })),
                t("The settings were imported."),
              )
            }
          />
        </div>
      </Card>
      <Card
        title={t("How long the log is kept")}
        lead={t("Older entries are deleted from the log. It never holds more than 50,000.")}
        control={
          <Choice
            label={t("Keep for")}
            options={spans.map((days) => [String(days), unit.format(days)])}
            value={String(settings.retentionDays)}
            onChange={(days) => attempt(change({ kind: "retention", days: Number(days) }))}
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
          <SureButton
            label={t("Erase everything")}
            question={t("Erase it all?")}
            onPress={() => perform(ask("data.erase", null), t("Everything was erased."))}
          />
        }
      />
    </>
  );
}
