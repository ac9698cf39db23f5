import { useState, type ReactNode } from "react";
import { blocksFirst } from "../../../engine/actions";
import { findRule, titleOf } from "../../../engine/catalogue";
import { oneLine } from "../../../engine/mask";
import type { Origin } from "../../../engine/types";
import { t } from "../../../i18n";
import type { Outcome } from "../../../protocol/records";
import type { AuditEntry } from "../../../protocol/stored";
import { Lock, Problem } from "../../controls";
import { ask, useAttempt } from "../../service";
import { dateAndTime, DONE_NAMES } from "../../wording";
import { LinkButton } from "../parts";

const SHOWN = 3;

const OUTCOMES: Record<Outcome, string> = {
  hidden: t("Sent as a placeholder"),
  removed: t("Removed, then sent"),
  fenced: t("Sent, marked as data"),
  kept: t("Sent as it was"),
  held: t("Not sent"),
  shown: t("In a reply"),
  allowed: t("You pressed Allow"),
  confirmed: t("You confirmed it"),
  declined: t("You declined"),
  denied: t("Not run"),
};
const ORIGINS: Partial<Record<Origin, string>> = {
  pasted: t("Pasted"),
  file: t("In a file"),
  link: t("From a link"),
  relayed: t("From another assistant"),
};
const DECISIONS = {
  approved: t("You approved it."),
  rejected: t("You rejected it."),
  expired: t("It expired in the queue."),
};

function Finding({
  entry: { id, site, direction },
  finding,
}: {
  entry: AuditEntry;
  finding: AuditEntry["findings"][number];
}): ReactNode {
  const { rule, action, outcome, origin, excerpt, vaulted, locked } = finding;
  const [revealed, setRevealed] = useState<string | null>();
  const [excepted, setExcepted] = useState(false);
  const [error, attempt] = useAttempt();
  const reason = findRule(rule)?.reason;
  return (
    <li className="finding">
      <span className="tag" data-action={action}>
        {DONE_NAMES[direction][action]}
      </span>
      <div>
        <p>
          <strong title={reason ? `${t(reason)} (${rule})` : rule}>{t(titleOf(rule))}</strong> {locked && <Lock />}{" "}
          <span className="muted outcome">
            {[OUTCOMES[outcome], origin && ORIGINS[origin]].filter(Boolean).join(" · ")}
          </span>
        </p>
        {reason && action === "block" && <p className="muted">{t(reason)}</p>}
        <p className="excerpt">
          <bdi>{excerpt}</bdi>
        </p>
        {revealed !== undefined && (
          <p className="excerpt revealed" role="status">
            {revealed === null ? t("This text is no longer kept.") : <bdi>{oneLine(revealed)}</bdi>}
          </p>
        )}
        <Problem error={error} />
      </div>
      {vaulted && (
        <div className="actions">
          <LinkButton
            label={revealed === undefined ? t("Reveal") : t("Hide")}
            onPress={() =>
              revealed === undefined
                ? attempt(ask("vault.reveal", { site, id: vaulted }).then(setRevealed))
                : setRevealed(undefined)
            }
          />
          {excepted && <a href="#lists">{t("Exception added")}</a>}
          {!excepted && !locked && (
            <LinkButton
              label={t("False alarm")}
              onPress={() => attempt(ask("audit.except", { id, rule, vaulted }).then(() => setExcepted(true)))}
            />
          )}
        </div>
      )}
    </li>
  );
}

export function Entry({
  entry,
  control,
  children,
}: {
  entry: AuditEntry;
  control?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  const { time, site, findings, review } = entry;
  const [isOpen, setOpen] = useState(false);
  const shown = isOpen || findings.length <= SHOWN + 1 ? findings : findings.toSorted(blocksFirst).slice(0, SHOWN);
  return (
    <li className="card entry">
      <div className="meta muted">
        <span className="site">{site}</span>
        <time dateTime={new Date(time).toISOString()}>{dateAndTime(time)}</time>
        {control}
      </div>
      <ul>
        {shown.map((finding, index) => (
          <Finding key={`${index} ${finding.rule}`} entry={entry} finding={finding} />
        ))}
      </ul>
      {shown.length < findings.length && (
        <p className="rest">
          <LinkButton
            label={t("Show {count} more", { count: findings.length - SHOWN })}
            onPress={() => setOpen(true)}
          />
        </p>
      )}
      {review && (
        <p className="decision">
          {DECISIONS[review.decision]} <bdi className="muted">{review.reason}</bdi>
        </p>
      )}
      {children}
    </li>
  );
}
