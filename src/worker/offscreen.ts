// Chrome's service worker can start no worker, so an offscreen page does it. The channel carries blobs as they are.
// https://developer.chrome.com/docs/extensions/reference/api/offscreen
import type { Job, News, Start } from "./jobs";

const CHANNEL = "worker";

/** An order with no job ends the one of that id. */
interface Order {
  id: string;
  job?: Job;
}

export function serveJobs(start: Start): void {
  const channel = new BroadcastChannel(CHANNEL);
  const running = new Map<string, () => void>();
  channel.onmessage = ({ data: { id, job } }: MessageEvent<Order>) => {
    running.get(id)?.();
    running.delete(id);
    if (job)
      running.set(
        id,
        start(job, (news) => channel.postMessage({ id, news })),
      );
  };
}

/** Starts jobs in the page that `lease` keeps open until its result is called. */
export function startOffscreen(lease: () => Promise<() => void>): Start {
  return (job, onNews) => {
    const id = crypto.randomUUID();
    const channel = new BroadcastChannel(CHANNEL);
    channel.onmessage = ({ data }: MessageEvent<{ id: string; news?: News }>) =>
      data.id === id && data.news && onNews(data.news);
    const leased = lease();
    leased.then(
      () => channel.postMessage({ id, job } satisfies Order),
      (error: Error) => onNews({ error: error.message }),
    );
    const finish = (release?: () => void): void => {
      channel.postMessage({ id } satisfies Order);
      channel.close();
      release?.();
    };
    return () => void leased.then(finish, () => finish());
  };
}
