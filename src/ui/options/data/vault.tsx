import { useState, type ReactNode } from "react";
import { oneLine } from "../../../engine/mask";
import { t } from "../../../i18n";
import type { Vaulted } from "../../../protocol/ui-messages";
import { Problem } from "../../controls";
import { ask, useFresh } from "../../service";
import { dateAndTime } from "../../wording";
import { Empty, Field, LinkButton, RemoveButton } from "../parts";
import { deleting, useUndoable } from "../undo";

const PAGE = 100;

const load = (): Promise<Vaulted[]> => ask("vault.list", null);

function Row({
  value: { site, id, shown, used },
  change,
  onDelete,
}: {
  value: Vaulted;
  change: (request: Promise<unknown>) => void;
  onDelete: () => void;
}): ReactNode {
  const [revealed, setRevealed] = useState<string | null>(null);
  return (
    <tr>
      <th scope="row" className="code">
        {id}
      </th>
      <td className="wraps">
        <bdi>{revealed === null ? shown : oneLine(revealed).slice(0, 500)}</bdi>
      </td>
      <td>{site}</td>
      <td className="muted">{dateAndTime(used)}</td>
      <td>
        <div className="actions">
          <LinkButton
            label={revealed === null ? t("Reveal") : t("Hide")}
            about={id}
            onPress={() =>
              revealed === null ? change(ask("vault.reveal", { site, id }).then(setRevealed)) : setRevealed(null)
            }
          />
          <RemoveButton label={t("Delete")} about={id} onPress={onDelete} />
        </div>
      </td>
    </tr>
  );
}

export function Vault(): ReactNode {
  const { data, error, change, reload } = useFresh(load);
  const undoable = useUndoable();
  const remove = ({ site, id }: Vaulted): void =>
    change(undoable(t("Removed: {name}", { name: id }), () => deleting(ask("vault.delete", { site, id }), reload)));
  const [search, setSearch] = useState("");
  const [limit, setLimit] = useState(PAGE);
  if (!data) return <Problem error={error} />;
  if (data.length === 0)
    return (
      <Empty title={t("Nothing is hidden yet")}>
        {t("When a value gives way to a placeholder, it is kept here, so that replies can show it again.")}
      </Empty>
    );
  const found = data.filter(({ id, site }) => `${id} ${site}`.toLowerCase().includes(search.toLowerCase()));
  return (
    <>
      <search className="row">
        <Field label={t("Placeholder or site")}>
          <input type="search" value={search} onChange={({ target }) => setSearch(target.value)} />
        </Field>
      </search>
      <Problem error={error} />
      <div className="card">
        <table className="records">
          <thead>
            <tr>
              {[t("Placeholder"), t("Value"), t("Site"), t("Last found in a draft"), t("Actions")].map((name) => (
                <th key={name}>{name}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {found.slice(0, limit).map((value) => (
              <Row key={value.site + value.id} value={value} change={change} onDelete={() => remove(value)} />
            ))}
          </tbody>
        </table>
      </div>
      {found.length > limit && (
        <button type="button" className="button more" onClick={() => setLimit(limit + PAGE)}>
          {t("Show older")}
        </button>
      )}
    </>
  );
}
