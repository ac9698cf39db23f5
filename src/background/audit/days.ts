/** The local date, in a form that sorts. */
export function dayOf(time: number): string {
  const date = new Date(time);
  return [date.getFullYear(), date.getMonth() + 1, date.getDate()].map((n) => String(n).padStart(2, "0")).join("-");
}

/** The local midnight that began the day so many days before `time`. */
export const midnightBefore = (time: number, days = 0): number => new Date(time).setHours(-24 * days, 0, 0, 0);
