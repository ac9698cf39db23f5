import { useCallback, useState, type ReactNode } from "react";
import { browser } from "wxt/browser";
import type { Profile } from "../../engine/policy/profiles";
import { t } from "../../i18n";
import { Logo, Problem, Segments } from "../controls";
import { ask, useAttempt, useLoaded } from "../service";
import type { Tuning } from "../settings";
import { PROFILE_NAMES } from "../wording";
import { Card } from "./parts";
import { Outcome } from "./playground/outcome";

const SAMPLE = "Write to dana@example.com that card 4111 1111 1111 1111 was charged twice.";

const PROFILES: Record<Profile, string> = {
  relaxed: t("Hides credentials, cards and ids, and seldom asks."),
  balanced: t("Also hides emails and phone numbers, and asks about names, addresses and planted instructions."),
  strict: t("Hides all personal data, and blocks credentials and injections."),
};

const loadShortcut = async (): Promise<string | undefined> =>
  (await browser.commands.getAll()).find(({ name }) => name === "pause")?.shortcut;

export function Welcome({ tuning }: { tuning: Tuning }): ReactNode {
  const [text, setText] = useState(SAMPLE);
  const [failure, attempt] = useAttempt();
  const locked = tuning.managed?.locks.profile;
  const profile = locked ?? tuning.policy.profile;
  const { data, error } = useLoaded(
    useCallback(async () => ({ ...(await ask("text.try", { input: { text } })), text, profile }), [text, profile]),
  );
  const shortcut = useLoaded(loadShortcut).data;
  return (
    <main className="welcome">
      <Logo />
      <h1>{t("Chaperone is on")}</h1>
      <p className="muted lead">
        {t("It checks what you send to chat assistants, and what comes back, on this device.")}
      </p>
      <Problem error={failure ?? error} />
      <Card title={t("See it work")} lead={t("Change this message as you like.")}>
        <textarea
          aria-label={t("A sample message")}
          rows={2}
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
        {data ? <Outcome {...data} /> : <p className="muted">{t("Model loading…")}</p>}
      </Card>
      <Card title={t("Pick a profile")} lead={PROFILES[profile]}>
        <Segments
          label={t("Profile")}
          options={PROFILE_NAMES}
          value={profile}
          locked={!!locked}
          onChange={(chosen) => attempt(tuning.change({ kind: "profile", profile: chosen }))}
        />
      </Card>
      <p className="muted">
        {t("That is all: open a chat.")} {shortcut && t("{shortcut} pauses Chaperone.", { shortcut })}{" "}
        <a href="#rules">{t("More settings")}</a>
      </p>
    </main>
  );
}
