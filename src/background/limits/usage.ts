import * as z from "zod/mini";
import { allowances, isExceeded, type Allowance, type Message, type Use } from "../../engine/policy/limits";
import type { Governed } from "../../engine/policy/schema";
import { dayOf } from "../audit/days";
import { createQueue, lazy } from "../../engine/queue";
import type { StorageArea } from "../storage/area";

const KEY = "usage";
const DAY_MS = 86_400_000;
const REMEMBERED = 200;

const usageSchema = z.object({
  version: z.literal(1),
  day: z.string(),
  sites: z.record(z.string(), z.object({ times: z.array(z.number()), sent: z.number(), received: z.number() })),
});

/** What has been used of the limits. All tabs go through this one queue, so two cannot both take the last message. */
export interface Usage {
  left(policy: Governed, site: string): Promise<Allowance[]>;
  /** Counts a message, unless it would pass a limit that `binds`. Then that limit comes back. */
  take(
    id: string,
    policy: Governed,
    site: string,
    message: Message,
    binds: (limit: Allowance) => boolean,
  ): Promise<Allowance | undefined>;
  /** For a message that did not go after all. */
  refund(id: string): Promise<void>;
  /** Counts a reply, again as it grows. */
  receive(id: string, site: string, tokens: number): Promise<void>;
  erase(): Promise<void>;
}

export function createUsage(area: StorageArea, now: () => number = Date.now): Usage {
  const queue = createQueue();
  const counted = new Map<string, { site: string; time: number; tokens: number }>();
  const load = lazy(
    async () => usageSchema.safeParse((await area.get(KEY))[KEY]).data ?? { version: 1, day: "", sites: {} },
  );

  async function today(): Promise<Record<string, Use>> {
    const usage = await load();
    for (const use of Object.values(usage.sites)) {
      use.times = use.times.filter((time) => time > now() - DAY_MS);
      if (usage.day !== dayOf(now())) Object.assign(use, { sent: 0, received: 0 });
    }
    usage.day = dayOf(now());
    return usage.sites;
  }

  async function change(
    id: string,
    site: string,
    tokens: number,
    apply: (use: Use, time: number) => void,
  ): Promise<void> {
    const time = now();
    const sites = await today();
    sites[site] ??= { times: [], sent: 0, received: 0 };
    apply(sites[site], time);
    if (counted.set(id, { site, time, tokens }).size > REMEMBERED) counted.delete(counted.keys().next().value!);
    await area.set({ [KEY]: await load() });
  }

  return {
    left: async (policy, site) => allowances(policy, await today(), site, now()),
    take: (id, policy, site, message, binds) =>
      queue(async () => {
        if (counted.has(id)) return undefined;
        const exceeded = allowances(policy, await today(), site, now(), message)
          .filter(isExceeded)
          .find(binds);
        if (exceeded) return exceeded;
        await change(id, site, message.tokens, (use, time) =>
          Object.assign(use, { times: [...use.times, time], sent: use.sent + message.tokens }),
        );
        return undefined;
      }),
    refund: (id) =>
      queue(async () => {
        const taken = counted.get(id);
        if (!taken) return;
        await change(id, taken.site, 0, (use) => {
          use.times = use.times.filter((_, index) => index !== use.times.lastIndexOf(taken.time));
          use.sent = Math.max(0, use.sent - taken.tokens);
        });
        counted.delete(id);
      }),
    receive: (id, site, tokens) =>
      queue(() => {
        const more = tokens - (counted.get(id)?.tokens ?? 0);
        return change(id, site, tokens, (use) => (use.received = Math.max(0, use.received + more)));
      }),
    erase: () =>
      queue(async () => {
        (await load()).sites = {};
        await area.remove([KEY]);
      }),
  };
}
