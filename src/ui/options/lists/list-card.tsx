import type { ReactNode } from "react";
import { t } from "../../../i18n";
import { Lock, Problem } from "../../controls";
import { useAttempt } from "../../service";
import { Card, LinkButton } from "../parts";

export interface Row {
  name: string;
  detail?: string;
}

interface Props {
  title: string;
  lead: string;
  rows: Row[];
  /** The organisation's, which cannot be removed. */
  locked?: Row[];
  onAdd?: (field: (name: string) => string) => Promise<unknown>;
  onRemove: (row: Row) => Promise<unknown>;
  /** The fields of a new row. */
  children?: ReactNode;
}

/** A list to add to and remove from. What was typed stays if it is refused. */
export function ListCard({ title, lead, rows, locked = [], onAdd, onRemove, children }: Props): ReactNode {
  const [error, attempt] = useAttempt();
  const add = async (form: HTMLFormElement): Promise<void> => {
    const data = new FormData(form);
    await onAdd?.((name) => (data.get(name) as string).trim());
    form.reset();
  };
  return (
    <Card title={title} lead={lead}>
      <ul className="rows">
        {[...locked, ...rows].map((row, index) => (
          <li key={index}>
            <span className="grow">
              <bdi>{row.name}</bdi> <bdi className="muted">{row.detail}</bdi>
            </span>
            {index < locked.length ? (
              <Lock />
            ) : (
              <LinkButton label={t("Remove")} about={row.name} onPress={() => attempt(onRemove(row))} />
            )}
          </li>
        ))}
      </ul>
      {onAdd && (
        <form
          className="row"
          aria-label={title}
          onSubmit={(event) => {
            event.preventDefault();
            attempt(add(event.currentTarget));
          }}
        >
          {children}
          <button className="button">{t("Add")}</button>
        </form>
      )}
      {!onAdd && rows.length === 0 && <p className="muted">{t("None yet.")}</p>}
      <Problem error={error} />
    </Card>
  );
}
