import { useState, type ReactNode } from "react";
import { GROUPS, REPLY_GROUPS, SENDING_GROUPS } from "../../engine/types";
import { t } from "../../i18n";
import { ActionControl } from "../action-control";
import { Lock, Segments, Switch } from "../controls";
import type { Tuning } from "../settings";
import { GROUP_NAMES } from "../wording";

const SHOWN = {
  sent: GROUPS.filter((group) => !REPLY_GROUPS.includes(group) && group !== "limits"),
  reply: [
    ...REPLY_GROUPS,
    ...GROUPS.filter((group) => !REPLY_GROUPS.includes(group) && !SENDING_GROUPS.includes(group)),
  ],
};

export function Groups({
  tuning,
  attempt,
}: {
  tuning: Tuning;
  attempt: (request: Promise<unknown>) => void;
}): ReactNode {
  const [direction, setDirection] = useState<"sent" | "reply">("sent");
  const { policy, settings, managed, change } = tuning;
  const customised = Object.keys({ ...policy.groups, ...policy.replies?.groups }).length > 0;
  const stopUploads = t("Stop uploads while you type");
  return (
    <section className="groups">
      <div className="heading">
        <h2>{t("Rules")}</h2>
        {customised && (
          <button type="button" className="link" onClick={() => attempt(change({ kind: "reset-groups" }))}>
            {t("Reset to profile")}
          </button>
        )}
        <Segments
          label={t("Direction")}
          options={{ sent: t("Sending"), reply: t("Replies") }}
          value={direction}
          onChange={setDirection}
        />
      </div>
      <ul key={direction}>
        {SHOWN[direction].map((group) => (
          <li key={group}>
            <ActionControl
              {...{ tuning, attempt }}
              subject={{ group }}
              name={GROUP_NAMES[group]}
              replies={direction === "reply"}
            >
              <span>{GROUP_NAMES[group]}</span>
            </ActionControl>
          </li>
        ))}
        {direction === "sent" && (
          <li title={t("Some sites upload a draft as you type, to suggest or prepare an answer")}>
            <Switch
              label={stopUploads}
              checked={settings.dropDrafts || !!managed}
              disabled={!!managed}
              onChange={(on) => attempt(change({ kind: "drop-drafts", on }))}
            />
            <span>{stopUploads}</span>
            {managed && <Lock />}
          </li>
        )}
      </ul>
    </section>
  );
}
