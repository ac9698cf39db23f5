import { useEffect, useState } from "react";

export interface Turn {
  id: number;
  sent: string;
  /** The text as the server says it arrived. */
  received?: string;
  reply: string;
  done: boolean;
}

async function* linesOf(response: Response): AsyncGenerator<string> {
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const lines = (rest + read.value).split("\n");
    rest = lines.pop()!;
    yield* lines;
  }
}

/** A chat gets its address with its first message, and is there again after a reload. */
export function useConversation(): [Turn[], (text: string) => Promise<void>] {
  const [turns, setTurns] = useState<Turn[]>(() => JSON.parse(sessionStorage.getItem(location.pathname) ?? "[]"));
  useEffect(() => {
    if (location.pathname !== "/") sessionStorage.setItem(location.pathname, JSON.stringify(turns));
  }, [turns]);

  async function send(text: string): Promise<void> {
    const id = Math.random();
    const update = (change: (turn: Turn) => Partial<Turn>): void =>
      setTurns((all) => all.map((turn) => (turn.id === id ? { ...turn, ...change(turn) } : turn)));
    if (location.pathname === "/") history.pushState(null, "", `/c/${Date.now().toString(36)}${location.search}`);
    setTurns((all) => [...all, { id, sent: text, reply: "", done: false }]);
    try {
      for await (const line of linesOf(await fetch("/api/send", { method: "POST", body: JSON.stringify({ text }) }))) {
        const { received, chunk = "" } = JSON.parse(line) as { received?: string; chunk?: string };
        update((turn) => ({ received: received ?? turn.received, reply: turn.reply + chunk }));
      }
    } catch {
      update(() => ({ reply: "The practice server is not running. Start it again with npm start." }));
    }
    update(() => ({ done: true }));
  }

  return [turns, send];
}
