/** Reading that is over sooner needs no sign of life. */
const QUIET_MS = 1000;

let started: number | undefined;
let isShown = false;

/** Writes over one line of the terminal. A log gets nothing. */
export function showProgress(share: number): void {
  started ??= performance.now();
  if (!process.stderr.isTTY || performance.now() - started < QUIET_MS) return;
  isShown = true;
  process.stderr.write(`\rReading… ${Math.floor(100 * share)}%`);
}

export function endProgress(): void {
  if (isShown) process.stderr.write("\r\x1b[K");
  started = undefined;
  isShown = false;
}
