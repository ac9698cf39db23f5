import { useCallback, useState, type ReactNode } from "react";
import { browser } from "wxt/browser";
import { oneLine } from "../../engine/mask";
import { t } from "../../i18n";
import { restorePageFor, type Chat } from "../../protocol/restore-page";
import type { HiddenValue } from "../../protocol/ui-messages";
import { Problem } from "../controls";
import { ask, useAttempt, useLoaded } from "../service";

function Row({ hidden: { placeholder, value, shown } }: { hidden: HiddenValue }): ReactNode {
  const [isRevealed, setRevealed] = useState(false);
  const [isCopied, setCopied] = useState(false);
  const [error, attempt] = useAttempt();
  const reveal = isRevealed ? t("Hide") : t("Reveal");
  const copy = isCopied ? t("Copied") : t("Copy");
  return (
    <li>
      <code>{placeholder}</code>
      <bdi className={isRevealed ? "revealed" : "muted"}>{error ?? (isRevealed ? oneLine(value) : shown)}</bdi>
      <button
        type="button"
        className="link"
        aria-label={`${reveal} ${placeholder}`}
        onClick={() => setRevealed(!isRevealed)}
      >
        {reveal}
      </button>
      <button
        type="button"
        className="link"
        aria-label={`${copy} ${placeholder}`}
        onClick={() => attempt(navigator.clipboard.writeText(value).then(() => setCopied(true)))}
        onBlur={() => setCopied(false)}
      >
        {copy}
      </button>
    </li>
  );
}

/** What the assistant got placeholders for, in the conversation on screen. */
export function HiddenValues({ site, conversation, incognito }: Chat): ReactNode {
  const { data, error } = useLoaded(
    useCallback(() => ask("vault.inChat", { site, conversation, incognito }), [site, conversation, incognito]),
  );
  return (
    <section className="hidden-values">
      <h2>{t("Hidden in this chat")}</h2>
      <Problem error={error} />
      {/* The line is there while they load, so that the switches below do not move. */}
      {!data?.length && <p className="muted">{data ? t("Nothing so far.") : "\u00a0"}</p>}
      {!!data?.length && (
        <ul>
          {data.map((hidden) => (
            <Row key={hidden.placeholder} hidden={hidden} />
          ))}
        </ul>
      )}
      {!!data?.length && (
        <button
          type="button"
          className="link"
          onClick={() => void browser.tabs.create({ url: restorePageFor({ site, conversation, incognito }) })}
        >
          {t("Put the real values into a file")}
        </button>
      )}
    </section>
  );
}
