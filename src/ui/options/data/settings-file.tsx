import { useState, type ReactNode } from "react";
import { messageOf } from "../../../engine/validate";
import { decodeKnown } from "../../../files/text";
import { t } from "../../../i18n";
import { parseSettingsFile, type SettingsFile } from "../../../protocol/settings-file";
import { exportedSchema } from "../../../protocol/stored";
import { requestAccess } from "../../access";
import { ask } from "../../service";
import type { Tuning } from "../../settings";
import { download } from "../download";
import { Card, Confirm, FileButton } from "../parts";

const LARGEST = 4_000_000;

async function jsonIn(file: File): Promise<unknown> {
  try {
    if (file.size > LARGEST) throw new Error(t("it is too large"));
    return JSON.parse(decodeKnown(new Uint8Array(await file.arrayBuffer())).text);
  } catch (cause) {
    throw new Error(t("{name} is not a JSON policy: {cause}", { name: file.name, cause: messageOf(cause) }), { cause });
  }
}

async function exportSettings({ settings }: Tuning): Promise<void> {
  const exceptions = await ask("choices.export", null);
  const file: SettingsFile = { ...settings.policy, extension: { ...exportedSchema.parse(settings), exceptions } };
  download("chaperone-policy.json", "application/json", JSON.stringify(file, null, 2));
}

async function importSettings({ extension, ...policy }: SettingsFile, tuning: Tuning): Promise<void> {
  if (!extension) return tuning.change({ kind: "policy", policy });
  const { addedSites } = extension;
  const [granted] = await Promise.all([
    addedSites.length === 0 || requestAccess(addedSites, tuning),
    tuning.change({ kind: "import", policy, extension }),
  ]);
  if (!granted)
    throw new Error(t("The settings were imported, but the added sites still need access. Allow it under Sites."));
}

function questionFor(name: string, { extension }: SettingsFile): string {
  return extension
    ? t(
        "Replace all your settings, sites and exceptions with those in {name}? Log entries older than {days} days are then deleted.",
        { name, days: extension.retentionDays },
      )
    : t("Replace your level of care, rules, lists, tools and limits with those in {name}?", { name });
}

interface Props {
  tuning: Tuning;
  /** Shows the request's failure, or else the message. */
  perform: (request: Promise<unknown>, message: string) => void;
}

export function SettingsFileCard({ tuning, perform }: Props): ReactNode {
  const [offered, setOffered] = useState<{ name: string; file: SettingsFile }>();
  async function offer(given: File): Promise<void> {
    setOffered(undefined);
    setOffered({ name: given.name, file: parseSettingsFile(await jsonIn(given)) });
  }
  return (
    <Card
      title={t("Settings file")}
      lead={t(
        "All your settings. The command line takes the same file. It holds your lists and exceptions as plain text, but no exception for a key or a password.",
      )}
    >
      <div className="row">
        <button type="button" className="button" onClick={() => perform(exportSettings(tuning), "")}>
          {t("Export")}
        </button>
        <FileButton label={t("Import")} accept=".json,application/json" onFile={(given) => perform(offer(given), "")} />
      </div>
      {offered && (
        <Confirm
          question={questionFor(offered.name, offered.file)}
          label={t("Replace them")}
          onYes={() => perform(importSettings(offered.file, tuning), t("The settings were imported."))}
          onClose={() => setOffered(undefined)}
        />
      )}
    </Card>
  );
}
