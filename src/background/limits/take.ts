import { atLeast } from "../../engine/actions";
import { allowances, type Allowance } from "../../engine/policy/limits";
import { actionFor } from "../../engine/policy/resolve";
import type { Governed } from "../../engine/policy/schema";
import { budget, length, rate } from "../../engine/rules/limit/usage";
import { estimateTokens } from "../../engine/tokens";
import { t } from "../../i18n";
import { record } from "../audit/record";
import type { Tab } from "../messages/sender";

const RULES = { messages: rate, characters: length, tokens: budget, cost: budget };

function waitFor(time: number): string {
  const seconds = Math.max(1, Math.ceil((time - Date.now()) / 1000));
  const [count, unit] =
    seconds < 90
      ? [seconds, "second"]
      : seconds < 5400
        ? [Math.ceil(seconds / 60), "minute"]
        : [Math.round(seconds / 3600), "hour"];
  return new Intl.RelativeTimeFormat().format(count, unit as Intl.RelativeTimeFormatUnit);
}

function explain({ kind, limit, needs, renews = 0 }: Allowance): string {
  const values = { limit, needs, when: waitFor(renews) };
  if (kind === "characters") return t("It has {needs} characters, and the limit is {limit}.", values);
  if (kind === "messages") return t("The limit is {limit} for now. You can send again {when}.", values);
  return kind === "tokens"
    ? t("By an estimate, it would pass today's {limit} tokens. The budget renews {when}.", values)
    : t("By an estimate, it would pass today's cost of {limit}. The budget renews {when}.", values);
}

/** Counts a message against the limits, or says why it cannot go. */
export async function takeFromLimits(
  tab: Tab,
  policy: Governed,
  { id, message, text }: { id: string; message: string; text: string },
): Promise<{ title: string; reason: string } | null> {
  const { site, usage } = tab;
  const size = { characters: text.length, tokens: estimateTokens(text) };
  // The person can switch off their own limits, and never the organisation's.
  const theirs = allowances({ ...policy, paused: true }, {}, site, 0);
  const binds = (limit: Allowance): boolean =>
    theirs.some((each) => each.kind === limit.kind && each.limit === limit.limit) ||
    atLeast(actionFor(policy, RULES[limit.kind], "own", site), "redact");
  const exceeded = await usage.take(id, policy, site, size, binds);
  if (!exceeded) return null;
  const rule = RULES[exceeded.kind];
  const reason = explain(exceeded);
  const finding = { rule: rule.id, action: "block", outcome: "held", start: 0, end: 0, note: reason } as const;
  await record(tab, { id, message, direction: "sent", text: "", findings: [finding] }).catch(() => undefined);
  return { title: t(rule.title), reason };
}
