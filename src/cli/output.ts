import { once } from "node:events";

export const EXIT = { quiet: 0, flagged: 1, error: 2 } as const;

export async function print(text: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

export const complain = (message: string): void => void process.stderr.write(`chaperone: ${message}\n`);
