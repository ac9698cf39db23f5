import { useEffect, useRef, useSyncExternalStore, type ComponentType, type ReactNode } from "react";
import { t } from "../../i18n";
import { Logo, Problem } from "../controls";
import { useAttempt } from "../service";
import { useTuning, type Tuning } from "../settings";
import { Dashboard } from "./dashboard/dashboard";
import { Data } from "./data/data";
import { Vault } from "./data/vault";
import { Lists } from "./lists/lists";
import "./options.css";
import { LinkButton } from "./parts";
import { Playground } from "./playground/playground";
import { OpenInNormalWindow, SEES_OTHER_STORAGE } from "./private-windows";
import { Review } from "./review/review";
import { Rules } from "./rules/rules";
import { Limits } from "./sites/limits";
import { Sites } from "./sites/sites";
import { Tools } from "./sites/tools";
import { WithUndo } from "./undo";
import { Welcome } from "./welcome";

const PAGES: Record<string, [title: string, lead: string, Page: ComponentType<{ tuning: Tuning }>]> = {
  dashboard: [
    t("Dashboard"),
    t("What Chaperone has seen and done. A message counts once, however much was found in it."),
    Dashboard,
  ],
  review: [
    t("Review"),
    t("What was blocked, warned about or redacted. Values are masked before they are stored."),
    Review,
  ],
  sites: [t("Sites"), t("Where Chaperone is at work."), Sites],
  rules: [t("Rules"), t("What is looked for, and what happens when it is found."), Rules],
  lists: [t("Your lists"), t("Words and values that only you can know about."), Lists],
  tools: [t("Tools and JSON"), t("What an assistant may run, and the shape that its JSON should have."), Tools],
  limits: [
    t("Limits"),
    t("Limit how much you send. All tabs count together. Leave a field empty for no limit."),
    Limits,
  ],
  vault: [
    t("Hidden values"),
    t(
      "The values behind your placeholders, kept for 30 days. Keys and passwords are kept only until the browser closes.",
    ),
    Vault,
  ],
  playground: [t("Try it out"), t("Try your settings. Nothing here is sent, logged or stored."), Playground],
  data: [t("Data"), t("Your settings as a file, and what is kept on this device."), Data],
};

const ON_DISK = ["dashboard", "review", "lists", "vault", "data"];

function onHashChange(listener: () => void): () => void {
  addEventListener("hashchange", listener);
  return () => removeEventListener("hashchange", listener);
}

function Organisation({ tuning: { managed } }: { tuning: Tuning }): ReactNode {
  if (!managed) return null;
  const name = managed.organisation ?? t("Your organisation");
  return (
    <p className="banner" data-action="log">
      {t("{name} manages Chaperone. What it has set shows a lock.", { name })}{" "}
      {managed.collector &&
        t("Each finding's time, site, rule and outcome go to {host}. Your text never does.", {
          host: new URL(managed.collector).host,
        })}
    </p>
  );
}

function Paused({ tuning: { status, pausedUntil, change } }: { tuning: Tuning }): ReactNode {
  const [error, attempt] = useAttempt();
  if (status !== "paused") return null;
  const time = new Date(pausedUntil).toLocaleTimeString([], { timeStyle: "short" });
  return (
    <p className="banner" data-action="warn">
      {t("Paused until {time}", { time })}{" "}
      <LinkButton label={t("Resume")} onPress={() => attempt(change({ kind: "pause", minutes: 0 }))} /> {error}
    </p>
  );
}

export function Options(): ReactNode {
  const hash = useSyncExternalStore(onHashChange, () => location.hash.slice(1));
  const current = Object.hasOwn(PAGES, hash) ? hash : "dashboard";
  const [title, lead, Page] = PAGES[current]!;
  const { tuning, error } = useTuning();
  useEffect(() => {
    document.title = hash === "welcome" ? "Chaperone" : `${title} · Chaperone`;
    scrollTo(0, 0);
  }, [hash, title]);
  // The keyboard and a screen reader go on from the section that was chosen, as they would on a new page.
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), [hash]);

  if (hash === "welcome") return tuning && <Welcome tuning={tuning} />;
  return (
    <div className="options">
      <header>
        <p className="brand">
          <Logo /> Chaperone
        </p>
        <nav aria-label={t("Sections")}>
          {Object.entries(PAGES).map(([name, [label]]) => (
            <a key={name} href={`#${name}`} aria-current={name === current ? "page" : undefined}>
              {label}
            </a>
          ))}
        </nav>
      </header>
      <main>
        <h1 ref={heading} tabIndex={-1}>
          {title}
        </h1>
        <p className="muted lead">{lead}</p>
        <Problem error={error ?? tuning?.problem} />
        <Problem
          error={
            tuning?.managedProblem &&
            `${tuning.managedProblem} ${tuning.managed ? t("The last good one stays in force.") : ""}`
          }
        />
        {tuning && <Organisation tuning={tuning} />}
        {tuning && <Paused tuning={tuning} />}
        <WithUndo key={current}>
          {SEES_OTHER_STORAGE && ON_DISK.includes(current) ? (
            <OpenInNormalWindow />
          ) : (
            tuning && <Page tuning={tuning} />
          )}
        </WithUndo>
      </main>
    </div>
  );
}
