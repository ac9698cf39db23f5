import type { ReactNode } from "react";

const LABELS = 7;

const dateOf = (day: string): string =>
  new Date(`${day}T12:00`).toLocaleDateString([], { day: "numeric", month: "short" });

/** A bar for each day. It is a list, so that a screen reader gets every figure. */
export function Chart({ days }: { days: { day: string; count: number }[] }): ReactNode {
  const most = Math.max(1, ...days.map(({ count }) => count));
  const every = Math.ceil(days.length / LABELS);
  return (
    <ol className="chart">
      {days.map(({ day, count }, index) => (
        <li key={day} title={`${dateOf(day)}: ${count.toLocaleString()}`}>
          <span className="bar" style={{ height: `${(100 * count) / most}%` }}>
            <span className={count > 0 && (every === 1 || count === most) ? "figure" : "unseen"}>
              {count.toLocaleString()}
            </span>
          </span>
          <time dateTime={day} className={(days.length - 1 - index) % every ? "unseen" : "muted"}>
            {dateOf(day)}
          </time>
        </li>
      ))}
    </ol>
  );
}
