import { frozen } from "./body";
import type { Ruling, Vet } from "./vet";
import { wrap } from "./wrap";

export function hookSockets(vet: Vet): void {
  const { prototype } = WebSocket;
  const queues = new WeakMap<WebSocket, Promise<unknown>>();
  /** Some protocols send one message as several frames, so those that are sent in one go share their fate. */
  const bursts = new WeakMap<WebSocket, unknown[][]>();

  /** Runs `step` after whatever the socket is still waiting on, so that order is kept. */
  function enqueue(socket: WebSocket, step: () => unknown): void {
    const queue: Promise<unknown> = (queues.get(socket) ?? Promise.resolve())
      .then(step)
      .catch(reportError)
      .finally(() => queues.get(socket) === queue && queues.delete(socket));
    queues.set(socket, queue);
  }

  /** A socket has one way to say that a message was lost: it fails. Sites then reconnect. */
  function fail(socket: WebSocket): void {
    const close = (): void => {
      if (socket.readyState !== WebSocket.OPEN) return;
      socket.dispatchEvent(new Event("error"));
      socket.close();
    };
    setTimeout(() => enqueue(socket, close));
  }

  wrap(prototype, "send", (socket, args, call) => {
    if (socket.readyState !== WebSocket.OPEN) return call(args);
    const open = bursts.get(socket);
    if (open) return void open.push(args.map(frozen));

    let burst: unknown[][] | undefined;
    async function collect(): Promise<unknown[]> {
      const frames = [args.map(frozen)];
      burst = frames;
      bursts.set(socket, frames);
      await Promise.resolve();
      bursts.delete(socket);
      return frames.map(([data]) => data);
    }
    function go(ruling: Ruling): void {
      if (ruling === "pass") for (const frame of burst!) call(frame);
      else if (ruling === "stop") fail(socket);
    }
    const goInTurn = (ruling: Ruling): void => (queues.has(socket) ? enqueue(socket, () => go(ruling)) : go(ruling));
    const ruling = vet(socket.url, collect, goInTurn);
    if (ruling === "pass" && !queues.has(socket)) return call(args);
    burst ??= [args.map(frozen)];
    if (typeof ruling === "string") goInTurn(ruling);
    else enqueue(socket, async () => go(await ruling));
    return undefined;
  });

  wrap(prototype, "close", (socket, args, call) =>
    queues.has(socket) ? enqueue(socket, () => call(args)) : call(args),
  );
}
