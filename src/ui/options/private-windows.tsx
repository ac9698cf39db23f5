import type { ReactNode } from "react";
import { browser } from "wxt/browser";
import { t } from "../../i18n";
import { Problem } from "../controls";
import { ask, useAttempt, useFresh } from "../service";
import { Card } from "./parts";

/** Chrome gives private windows a background of their own, which sees neither the log nor the vault on disk. */
export const SEES_OTHER_STORAGE = !import.meta.env.FIREFOX && browser.extension.inIncognitoContext;

const isAllowed = (): Promise<boolean> => browser.extension.isAllowedIncognitoAccess();

/** Browsers keep an extension out of private windows until the person lets it in, and no extension can ask. */
export function PrivateAccess(): ReactNode {
  if (useFresh(isAllowed).data !== false) return null;
  const how = import.meta.env.FIREFOX
    ? t("To guard them, open about:addons, choose Chaperone, and allow “Run in Private Windows”.")
    : t("To guard them, open chrome://extensions, choose Chaperone's details, and switch on “Allow in Incognito”.");
  return <Card title={t("Private windows are not guarded")} lead={how} />;
}

/** Stands in for a section that would show, or erase, the wrong storage. */
export function OpenInNormalWindow(): ReactNode {
  const [error, attempt] = useAttempt();
  const open = (): void => attempt(ask("window.normal", location.hash.slice(1)));
  return (
    <Card
      title={t("This needs a normal window")}
      lead={t("A private window cannot show, export or erase what Chaperone keeps on this device.")}
      control={
        <button type="button" className="button primary" onClick={open}>
          {t("Open it there")}
        </button>
      }
    >
      <Problem error={error} />
    </Card>
  );
}
