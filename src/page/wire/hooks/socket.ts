import { frozen } from "./body";
import type { Ruling, Vet } from "./vet";
import { wrap } from "./wrap";

export function hookSockets(vet: Vet): void {
  const { prototype } = WebSocket;
  const queues = new WeakMap<WebSocket, Promise<unknown>>();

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
    const go = (ruling: Ruling, data: unknown[]): unknown =>
      ruling === "pass" ? call(data) : ruling === "stop" ? fail(socket) : undefined;
    const ruling = vet(socket.url, () => args[0]);
    if (typeof ruling === "string" && !queues.has(socket)) return go(ruling, args);
    const data = args.map(frozen);
    return enqueue(socket, async () => go(await ruling, data));
  });

  wrap(prototype, "close", (socket, args, call) =>
    queues.has(socket) ? enqueue(socket, () => call(args)) : call(args),
  );
}
