/** Lets the caller of a long scan follow it, and end it. */
export interface Work {
  signal?: AbortSignal;
  onProgress?: (share: number) => void;
}

/** Gives other work a turn. Promises alone do not: only a timer lets a new message in. */
export const yieldTurn = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));
