import { useCallback, useState, type ReactNode } from "react";
import type { Limits as Settable } from "../../../engine/policy/schema";
import { t } from "../../../i18n";
import { Lock, Problem } from "../../controls";
import { ask, useAttempt, useFresh } from "../../service";
import type { Tuning } from "../../settings";
import { describeAllowance } from "../../wording";
import { Card, Field, SiteChoice } from "../parts";
import { layerOf, layerToEdit } from "./layers";

function limitsIn(form: HTMLFormElement): Settable | undefined {
  const given = [...new FormData(form)].flatMap(([name, value]) =>
    value === "" ? [] : [[name, Number(value)] as const],
  );
  const {
    messages,
    minutes = 60,
    sent,
    received,
    ...rest
  } = Object.fromEntries(given) as Partial<Record<string, number>>;
  const limits = {
    ...rest,
    ...(messages && { rate: { messages, minutes } }),
    ...((sent ?? received) !== undefined && { prices: { sent: sent ?? 0, received: received ?? 0 } }),
  };
  return Object.keys(limits).length ? limits : undefined;
}

function Amount({
  label,
  name,
  value,
  whole = true,
}: {
  label: string;
  name: string;
  value?: number;
  whole?: boolean;
}): ReactNode {
  return (
    <Field label={label}>
      <input type="number" name={name} min={whole ? 1 : 0} step={whole ? 1 : "any"} defaultValue={value} />
    </Field>
  );
}

function Fields({ rate, characters, dailyTokens, dailyCost, prices }: Settable): ReactNode {
  return (
    <>
      <div className="row">
        <Amount label={t("Number of messages")} name="messages" value={rate?.messages} />
        <Amount label={t("Counted over (minutes)")} name="minutes" value={rate?.minutes ?? 60} />
        <Amount label={t("Longest message (characters)")} name="characters" value={characters} />
      </div>
      <p className="muted">
        {t("Tokens and cost are estimates: four bytes count as a token, and files and hidden context do not count.")}
      </p>
      <div className="row">
        <Amount label={t("Tokens per day")} name="dailyTokens" value={dailyTokens} />
        <Amount label={t("Cost per day")} name="dailyCost" value={dailyCost} whole={false} />
        <Amount label={t("Price per million tokens sent")} name="sent" value={prices?.sent} whole={false} />
        <Amount label={t("Price per million tokens received")} name="received" value={prices?.received} whole={false} />
      </div>
    </>
  );
}

export function Limits({ tuning }: { tuning: Tuning }): ReactNode {
  const [site, setSite] = useState("");
  const [error, attempt] = useAttempt();
  const { policy, edit } = tuning;
  const left = useFresh(useCallback(() => ask("limits.left", { site, incognito: false }), [site]));
  const locked = layerOf(policy.locks, site)?.limits;
  return (
    <>
      <div className="row">
        <SiteChoice tuning={tuning} all={t("All sites together")} value={site} onChange={setSite} />
      </div>
      {locked && (
        <Card title={t("Your organisation's limits")} control={<Lock />}>
          <fieldset key={site} disabled>
            <Fields {...locked} />
          </fieldset>
        </Card>
      )}
      <Card title={t("Your limits")}>
        <form
          key={site}
          onSubmit={(event) => {
            event.preventDefault();
            const limits = limitsIn(event.currentTarget);
            attempt(edit((fresh) => (layerToEdit(fresh, site).limits = limits)).then(left.reload));
          }}
        >
          <Fields {...layerOf(policy, site)?.limits} />
          <Problem error={error ?? left.error} />
          <div className="row">
            <button className="button primary">{t("Save")}</button>
            <output className="muted">{left.data?.map(describeAllowance).join(" · ") || t("No limit is on.")}</output>
          </div>
        </form>
      </Card>
    </>
  );
}
