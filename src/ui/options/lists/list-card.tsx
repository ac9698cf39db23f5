import type { ReactNode } from "react";
import { t } from "../../../i18n";
import { Lock, Problem } from "../../controls";
import { useAttempt } from "../../service";
import { Card, RemoveButton } from "../parts";
import { useUndoable, type Undo } from "../undo";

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
  onRemove: (row: Row) => Promise<Undo>;
  /** The fields of a new row. */
  children?: ReactNode;
}

/** A list to add to and remove from. What was typed stays if it is refused. */
export function ListCard({ title, lead, rows, locked = [], onAdd, onRemove, children }: Props): ReactNode {
  const [error, attempt] = useAttempt();
  const undoable = useUndoable();
  const remove = (row: Row): Promise<void> => undoable(t("Removed: {name}", { name: row.name }), () => onRemove(row));
  const add = async (form: HTMLFormElement): Promise<void> => {
    const data = new FormData(form);
    await onAdd?.((name) => (data.get(name) as string).trim());
    form.reset();
  };
  return (
    <Card title={title} lead={lead}>
      <ul className="rows">
        {[...locked, ...rows].map((row, index) => (
          <li key={`${index} ${row.name}`}>
            <span className="grow">
              <bdi>{row.name}</bdi> <bdi className="muted">{row.detail}</bdi>
            </span>
            {index < locked.length ? (
              <Lock />
            ) : (
              <RemoveButton label={t("Remove")} about={row.name} onPress={() => attempt(remove(row))} />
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
