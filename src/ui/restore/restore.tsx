import { useCallback, useState, type ReactNode } from "react";
import type { Hidden } from "../../engine/hiding";
import type { Restored } from "../../files/restore";
import { t } from "../../i18n";
import { fromBase64 } from "../../protocol/bytes";
import type { HiddenValue } from "../../protocol/ui-messages";
import { runnerOf } from "../../worker/jobs";
import { spawn } from "../../worker/spawn";
import { Logo, Problem } from "../controls";
import { download } from "../options/download";
import "../options/options.css";
import { Card, FileButton } from "../options/parts";
import { ask, useLoaded } from "../service";

const query = new URLSearchParams(location.search);
const CHAT = {
  site: query.get("site") ?? "",
  conversation: query.get("conversation") ?? "",
  incognito: query.get("incognito") === "true",
};
const MOST_NAMED = 8;

const inWorker = runnerOf(spawn);
const named = (all: string[]): string => all.slice(0, MOST_NAMED).join(", ") + (all.length > MOST_NAMED ? ", …" : "");

async function handedOver(): Promise<File | null> {
  const offered = await ask("download.take", query.get("download") ?? "");
  return offered && new File([fromBase64(offered.content)], offered.name);
}

const hiddenOf = (values: HiddenValue[]): Hidden => ({
  values: new Map(values.map(({ placeholder, value }) => [placeholder, value])),
  spoken: new Map(values.map(({ placeholder, spoken = {} }) => [placeholder, spoken])),
});

/** Keys and passwords go in only `withSecrets`. `secrets` names those that are still out. */
async function restored(file: File, withSecrets: boolean): Promise<Restored & { secrets: string[] }> {
  const all = await ask("vault.inChat", CHAT);
  const hidden = hiddenOf(all.filter(({ secret }) => withSecrets || !secret));
  const result = await inWorker("restore", { file, name: file.name, hidden });
  const secrets = result.left.filter(
    (each) => !hidden.values.has(each) && all.some(({ placeholder }) => placeholder === each),
  );
  return { ...result, secrets, left: result.left.filter((each) => !secrets.includes(each)) };
}

function Result({ file }: { file: File }): ReactNode {
  const [withSecrets, setWithSecrets] = useState(false);
  const { data, error } = useLoaded(
    useCallback(async () => ({ ...(await restored(file, withSecrets)), withSecrets }), [file, withSecrets]),
  );
  if (error) return <Problem error={error} />;
  if (data?.withSecrets !== withSecrets) return <p className="muted">{t("Putting the values in…")}</p>;
  const { bytes, left, hosts, secrets } = data;
  const save = (): void => download(file.name, "application/octet-stream", bytes as Uint8Array<ArrayBuffer>);
  return (
    <>
      {hosts.length > 0 && (
        <p className="banner" data-action="warn">
          {t("This would send your data to {host}", { host: named(hosts) })}
        </p>
      )}
      {left.length > 0 && (
        <p className="banner" data-action="log">
          {t("These are not from this chat, or stand in an address, and stay as they are: {found}", {
            found: named(left),
          })}
        </p>
      )}
      {secrets.length > 0 && (
        <p className="banner" data-action="warn">
          {t("Keys and passwords are left out: {found}", { found: named(secrets) })}{" "}
          <button type="button" className="link" onClick={() => setWithSecrets(true)}>
            {t("Put them in too")}
          </button>
        </p>
      )}
      <div className="row">
        <button type="button" className="button primary" onClick={save}>
          {t("Save with real values")}
        </button>
      </div>
    </>
  );
}

/** Saves a file that an assistant made with the real values in it. The chat's own scripts never get them. */
export function Restore(): ReactNode {
  const [chosen, setChosen] = useState<{ file: File; turn: number }>();
  const offered = useLoaded(handedOver);
  const file = chosen?.file ?? offered.data;
  const choose = (next: File): void => setChosen({ file: next, turn: (chosen?.turn ?? 0) + 1 });
  return (
    <main className="welcome">
      <Logo />
      <h1>{t("Put the real values into a file")}</h1>
      <p className="muted lead">
        {t("They come from your chat on {site}, which never sees them.", { site: CHAT.site })}
      </p>
      <Problem error={offered.error} />
      <Card
        title={file?.name ?? t("The file that the assistant made")}
        lead={file ? undefined : t("Text, CSV, JSON, DOCX, XLSX or PPTX.")}
        control={<FileButton label={t("Choose a file")} onFile={choose} />}
      >
        {file && <Result key={chosen?.turn} file={file} />}
      </Card>
    </main>
  );
}
