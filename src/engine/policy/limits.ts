import { policiesOf } from "./resolve";
import type { Governed, Limits } from "./schema";

/** One site's use. Tokens are today's, and `times` those of the last day's messages. */
export interface Use {
  times: number[];
  sent: number;
  received: number;
}

/** What is left under one limit. */
export interface Allowance {
  kind: "messages" | "characters" | "tokens" | "cost";
  limit: number;
  left: number;
  /** How much of it the next message would take. */
  needs: number;
  /** Whether it is this site's own, or shared by all. */
  local: boolean;
  /** When there is more. */
  renews?: number;
}

export interface Message {
  characters: number;
  tokens: number;
}

export function allowances(
  policy: Governed,
  uses: Record<string, Use>,
  site: string,
  now: number,
  next: Message = { characters: 0, tokens: 0 },
): Allowance[] {
  const midnight = new Date(now).setHours(24, 0, 0, 0);
  return policiesOf(policy).flatMap(({ limits: overall, sites }) => {
    const pricesAt = (host: string): NonNullable<Limits["prices"]> =>
      sites?.[host]?.limits?.prices ?? overall?.prices ?? { sent: 0, received: 0 };

    function under({ rate, characters, dailyTokens, dailyCost }: Limits, local: boolean): Allowance[] {
      const counted = Object.entries(uses).filter(([host]) => !local || host === site);
      const daily = (
        kind: Allowance["kind"],
        limit: number,
        needs: number,
        used: (use: Use, host: string) => number,
      ): Allowance => {
        const left = Math.max(0, limit - counted.reduce((sum, [host, use]) => sum + used(use, host), 0));
        return { kind, limit, left, needs, local, renews: midnight };
      };
      const all: Allowance[] = [];
      if (characters)
        all.push({ kind: "characters", limit: characters, left: characters, needs: next.characters, local });
      if (rate) {
        const window = rate.minutes * 60_000;
        const times = counted
          .flatMap(([, use]) => use.times.filter((time) => time > now - window))
          .sort((a, b) => b - a);
        const renews = times.length ? times[Math.min(rate.messages, times.length) - 1]! + window : undefined;
        all.push({
          kind: "messages",
          limit: rate.messages,
          left: Math.max(0, rate.messages - times.length),
          needs: 1,
          local,
          renews,
        });
      }
      if (dailyTokens) all.push(daily("tokens", dailyTokens, next.tokens, ({ sent, received }) => sent + received));
      if (dailyCost) {
        const cost = ({ sent, received }: Omit<Use, "times">, host: string): number =>
          (sent * pricesAt(host).sent + received * pricesAt(host).received) / 1e6;
        all.push(daily("cost", dailyCost, cost({ sent: next.tokens, received: 0 }, site), cost));
      }
      return all;
    }

    return [...under(overall ?? {}, false), ...under(sites?.[site]?.limits ?? {}, true)];
  });
}

export const isExceeded = ({ left, needs }: Allowance): boolean => left <= 0 || needs > left;
