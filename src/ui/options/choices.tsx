import type { ReactNode } from "react";
import { titleOf } from "../../engine/catalogue";
import type { Remembered } from "../../protocol/records";
import { Problem } from "../controls";
import { ask, useLoaded } from "../service";

const load = (): Promise<Remembered[]> => ask("choices.list", null);

export function Choices(): ReactNode {
  const { data, error, change } = useLoaded(load);
  if (!data?.length) return <Problem error={error} />;
  return (
    <section aria-labelledby="choices">
      <div className="heading">
        <div>
          <h2 id="choices">Your “always” choices</h2>
          <p className="muted">Chaperone no longer asks about these values, on any site.</p>
        </div>
      </div>
      <Problem error={error} />
      <ul className="card choices">
        {data.map(({ id, rule, shown, choice }) => (
          <li key={id}>
            <span className="tag" data-action={choice === "hide" ? "redact" : "log"}>
              Always {choice}
            </span>
            <bdi>{shown}</bdi>
            <span className="muted">{titleOf(rule)}</span>
            <button
              type="button"
              className="link"
              aria-label={`Forget ${shown}`}
              onClick={() => change(ask("choices.forget", id))}
            >
              Forget
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
