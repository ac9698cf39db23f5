import { useEffect, useState } from "react";
import { layout } from "./layout";
import { transmit } from "./transport";

export interface Turn {
  id: number;
  sent: string;
  /** The text as the server says it arrived. */
  received?: string;
  reply: string;
  done: boolean;
}

/** A chat gets its address with its first message, and is there again after a reload. */
export function useConversation(): [Turn[], (text: string, wire?: string) => Promise<void>] {
  const [turns, setTurns] = useState<Turn[]>(() => JSON.parse(sessionStorage.getItem(location.pathname) ?? "[]"));
  useEffect(() => {
    if (location.pathname.includes("/c/")) sessionStorage.setItem(location.pathname, JSON.stringify(turns));
  }, [turns]);

  async function send(text: string, wire = text): Promise<void> {
    const id = Math.random();
    const update = (change: (turn: Turn) => Partial<Turn>): void =>
      setTurns((all) => all.map((turn) => (turn.id === id ? { ...turn, ...change(turn) } : turn)));
    if (!location.pathname.includes("/c/"))
      history.pushState(
        null,
        "",
        `${location.pathname.replace(/\/$/, "")}/c/${Date.now().toString(36)}${location.search}`,
      );
    setTurns((all) => [...all, { id, sent: text, reply: "", done: false }]);
    try {
      await transmit(layout.route, wire, ({ received, chunk = "" }) =>
        update((turn) => ({ received: received ?? turn.received, reply: turn.reply + chunk })),
      );
    } catch {
      update(() => ({ reply: "Network error: the message did not reach the server." }));
    }
    update(() => ({ done: true }));
  }

  return [turns, send];
}
