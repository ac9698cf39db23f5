import type { ReactNode } from "react";
import { t } from "../../../i18n";
import { HOSTED_SITES, permissionsOf } from "../../../sites";
import { chatAddressesOf } from "../../../sites/chat-address";
import { requestAccess } from "../../access";
import type { Tuning } from "../../settings";
import { Card } from "../parts";

/** The known chats that the browser keeps Chaperone out of, with one button for all of them. */
export function Withheld({
  tuning,
  attempt,
}: {
  tuning: Tuning;
  attempt: (request: Promise<unknown>) => void;
}): ReactNode {
  const sites = HOSTED_SITES.filter((site) =>
    chatAddressesOf(site).some((address) => tuning.at(address).status === "no-access"),
  );
  if (sites.length === 0) return null;
  const allow = (): void => attempt(requestAccess(sites.flatMap(permissionsOf), tuning));
  return (
    <Card
      title={t("Some chats are not guarded")}
      lead={t("The browser is withholding access to {name}.", { name: sites.map(({ name }) => name).join(", ") })}
      control={
        <button type="button" className="button primary" onClick={allow}>
          {t("Allow access")}
        </button>
      }
    />
  );
}
