import { useCallback, useState, type ReactNode } from "react";
import { browser } from "wxt/browser";
import type { Profile } from "../../engine/policy/profiles";
import { t } from "../../i18n";
import { HOSTED_SITES } from "../../sites";
import { chatAddressesOf } from "../../sites/chat-address";
import { Logo, Problem, Segments } from "../controls";
import { ask, useAttempt, useLoaded } from "../service";
import type { Tuning } from "../settings";
import { PROFILE_NAMES } from "../wording";
import { Card } from "./parts";
import { Outcome } from "./playground/outcome";
import { PrivateAccess } from "./private-windows";
import { Withheld } from "./sites/withheld";
import { WorkCard } from "./work-card";

const SAMPLE = t("Write to {email} that card {card} was charged twice.", {
  email: "dana@example.com",
  card: "4111 1111 1111 1111",
});

const PROFILES: Record<Profile, string> = {
  relaxed: t("Hides keys, passwords, cards and ids, and seldom asks."),
  balanced: t("Also hides emails and phone numbers, and asks about names, addresses and planted instructions."),
  strict: t("Hides all personal data, and blocks keys, passwords and planted instructions."),
};

const loadShortcut = async (): Promise<string | undefined> =>
  (await browser.commands.getAll()).find(({ name }) => name === "pause")?.shortcut;

export function Welcome({ tuning }: { tuning: Tuning }): ReactNode {
  const [text, setText] = useState(SAMPLE);
  const [failure, attempt] = useAttempt();
  const locked = tuning.managed?.locks.profile;
  const { profile } = tuning;
  const work = tuning.policy.work?.join();
  const guarded = HOSTED_SITES.filter((site) =>
    chatAddressesOf(site).every((at) => tuning.at(at).status === "guarded"),
  );
  const { data, error } = useLoaded(
    useCallback(
      async () => ({ ...(await ask("text.try", { input: { text } })), text, profile, work }),
      [text, profile, work],
    ),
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
      <Card title={t("How careful should it be?")} lead={PROFILES[profile]}>
        <Segments
          label={t("Level of care")}
          options={PROFILE_NAMES}
          value={profile}
          locked={!!locked}
          onChange={(chosen) => attempt(tuning.change({ kind: "profile", profile: chosen }))}
        />
      </Card>
      <WorkCard tuning={tuning} attempt={attempt} />
      <Withheld tuning={tuning} attempt={attempt} />
      <PrivateAccess />
      <Card title={t("Now open a chat")} lead={t("These are guarded already.")}>
        <ul className="covered">
          {guarded.map(({ name, hosts, paths }) => (
            <li key={name}>
              <a href={`https://${hosts[0]}${paths[hosts[0]] ?? "/"}`} target="_blank" rel="noreferrer">
                {name}
              </a>
            </li>
          ))}
        </ul>
        <p className="muted">
          {t("For any other chat, open it, click Chaperone's icon in the toolbar, and choose “Guard this site”.")}{" "}
          <a href="#sites">{t("Switch on Google AI Mode, GitHub Copilot and others")}</a>
        </p>
      </Card>
      <p className="muted">
        {shortcut && t("{shortcut} pauses Chaperone.", { shortcut })} <a href="#rules">{t("More settings")}</a>
      </p>
    </main>
  );
}
