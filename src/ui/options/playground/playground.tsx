import { useCallback, useEffect, useState, type ReactNode } from "react";
import { oneLine } from "../../../engine/mask";
import type { Origin } from "../../../engine/types";
import type { Extract } from "../../../files/extract";
import { describeGap } from "../../../files/gaps";
import { locator } from "../../../files/places";
import { t } from "../../../i18n";
import type { DescribedFinding } from "../../../protocol/records";
import { runnerOf } from "../../../worker/jobs";
import { spawn } from "../../../worker/spawn";
import { Problem } from "../../controls";
import { ask, useAttempt, useLoaded } from "../../service";
import type { Tuning } from "../../settings";
import { DONE_NAMES } from "../../wording";
import { Card, Choice, FileButton, LinkButton, SiteChoice } from "../parts";
import { Outcome } from "./outcome";
import { SelfTest } from "./self-test";

const MOST_ROWS = 100;
const PAUSE_MS = 150;
const ORIGINS: [Origin, string][] = [
  ["pasted", t("Pasted")],
  ["typed", t("Typed")],
  ["reply", t("A reply")],
];

/** The text as it stood at the last pause in typing, so that not every key waits for the model. */
function useAfterPause(text: string): string {
  const [paused, setPaused] = useState(text);
  useEffect(() => {
    const timer = setTimeout(setPaused, PAUSE_MS, text);
    return () => clearTimeout(timer);
  }, [text]);
  return paused;
}

function Findings({
  findings,
  extract,
  origin,
}: {
  findings: DescribedFinding[];
  extract: Pick<Extract, "text" | "sections">;
  origin: Origin;
}): ReactNode {
  const places = locator(extract);
  return (
    <table className="records">
      <thead>
        <tr>
          {[t("Action"), t("Rule"), t("Text"), t("Where"), t("Score")].map((name) => (
            <th key={name}>{name}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {findings.slice(0, MOST_ROWS).map(({ rule, title, action, start, end, score, revealed }, index) => (
          <tr key={index}>
            <td>
              <span className="tag" data-action={action}>
                {DONE_NAMES[origin === "reply" ? "reply" : "sent"][action]}
              </span>
            </td>
            <td title={rule}>{title}</td>
            <td className="wraps">
              <bdi>{oneLine((revealed ?? extract.text.slice(start, end)).slice(0, 120))}</bdi>
            </td>
            <td>{places.place(start)}</td>
            <td>{score.toFixed(2)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Playground({ tuning }: { tuning: Tuning }): ReactNode {
  const [text, setText] = useState("");
  const [file, setFile] = useState<{ name: string; extract?: Extract }>();
  const [chosen, setOrigin] = useState<Origin>("pasted");
  const [host, setHost] = useState("");
  const [failure, attempt] = useAttempt();
  const site = host || undefined;
  const paused = useAfterPause(text);

  const { data, error } = useLoaded(
    useCallback(async () => {
      const [extract, origin] = file?.extract
        ? [file.extract, "file" as const]
        : [{ text: paused, sections: [], unseen: [], gaps: [] }, chosen];
      return {
        ...(await ask("text.try", { input: { text: extract.text, unseen: extract.unseen, origin }, site })),
        extract,
        origin,
        name: file?.extract && file.name,
      };
    }, [file, paused, chosen, site]),
  );

  async function read(given: File): Promise<void> {
    setFile({ name: given.name });
    setFile({ name: given.name, extract: await runnerOf(spawn)("read", { file: given }) });
  }

  const isCurrent = data && data.name === file?.name;
  const gaps = isCurrent ? [...data.extract.gaps.map(describeGap), ...data.unchecked.map(({ reason }) => reason)] : [];
  return (
    <>
      <div
        onDragOver={(event) => event.dataTransfer.types.includes("Files") && event.preventDefault()}
        onDrop={(event) => {
          const [dropped] = event.dataTransfer.files;
          if (!dropped) return;
          event.preventDefault();
          attempt(read(dropped));
        }}
      >
        <Card
          title={t("Try a text or a file")}
          lead={t("Type, paste, or drop a file here.")}
          control={<FileButton label={t("Choose a file")} onFile={(given) => attempt(read(given))} />}
        >
          {file ? (
            <p>
              <bdi>{file.name}</bdi> {!isCurrent && <span className="muted">{t("Checking…")}</span>}{" "}
              <LinkButton label={t("Remove")} about={file.name} onPress={() => setFile(undefined)} />
            </p>
          ) : (
            <textarea
              aria-label={t("Text to try")}
              rows={5}
              dir="auto"
              value={text}
              onChange={({ target }) => setText(target.value)}
            />
          )}
          <div className="row">
            {!file && (
              <Choice
                label={t("Treat it as")}
                options={ORIGINS}
                value={chosen}
                onChange={(value) => setOrigin(value as Origin)}
              />
            )}
            <SiteChoice tuning={tuning} all={t("Any site")} value={host} onChange={setHost} />
          </div>
          <Problem error={failure ?? error} />
          {gaps.length > 0 && (
            <p className="banner" data-action="warn">
              {t("Not all of it was checked.")} {gaps.slice(0, 5).join(" ")}
            </p>
          )}
          {isCurrent && data.findings.length > 0 && <Findings {...data} />}
          {isCurrent && data.findings.length > MOST_ROWS && (
            <p className="muted">{t("And {count} more.", { count: data.findings.length - MOST_ROWS })}</p>
          )}
          {isCurrent &&
            data.extract.text.trim() !== "" &&
            (data.origin === "reply" ? (
              data.findings.length === 0 && <p>{t("Nothing found.")}</p>
            ) : (
              <Outcome {...data} />
            ))}
        </Card>
      </div>
      <SelfTest key={host} site={site} />
    </>
  );
}
