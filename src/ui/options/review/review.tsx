import { useCallback, useState, type ReactNode } from "react";
import { CATALOGUE } from "../../../engine/rules";
import { t } from "../../../i18n";
import type { AuditEntry } from "../../../protocol/stored";
import type { Filter } from "../../../protocol/ui-messages";
import { Problem } from "../../controls";
import { ask, useFresh } from "../../service";
import type { Tuning } from "../../settings";
import { DONE_NAMES } from "../../wording";
import { download } from "../download";
import { Choice, Empty, Field, LinkButton, RemoveButton, SiteChoice } from "../parts";
import { deleting, useUndoable } from "../undo";
import { toCsv } from "./csv";
import { Entry } from "./entry";
import { Queue } from "./queue";

const PAGE = 20;
const EXPORT_PAGE = 5000;

const RULES = CATALOGUE.map(({ id, title }): [string, string] => [id, t(title)]).sort((a, b) =>
  a[1].localeCompare(b[1]),
);

async function exportAs(format: "json" | "csv", filter: Filter): Promise<void> {
  // Entries that arrive meanwhile would shift the pages.
  const fixed = { ...filter, to: Math.min(filter.to ?? Infinity, Date.now()) };
  let entries: AuditEntry[] = [];
  for (let more = true; more;) {
    const page = await ask("audit.list", { filter: fixed, offset: entries.length, limit: EXPORT_PAGE });
    [entries, more] = [entries.concat(page.entries), page.more];
  }
  if (format === "csv") download("chaperone-log.csv", "text/csv", toCsv(entries));
  else download("chaperone-log.json", "application/json", JSON.stringify(entries, null, 2));
}

function Filters({
  tuning,
  filter,
  onChange,
}: {
  tuning: Tuning;
  filter: Filter;
  onChange: (changed: Filter) => void;
}): ReactNode {
  const set = (key: keyof Filter) => (value: string) => onChange({ [key]: value || undefined });
  const date = (key: "from" | "to", time: string): ReactNode => (
    <input
      type="date"
      name={key}
      onChange={({ target }) => onChange({ [key]: new Date(`${target.value}T${time}`).getTime() || undefined })}
    />
  );
  const actions: [string, string][] = [
    ["", t("All but logged")],
    ...Object.entries(DONE_NAMES.sent).reverse(),
    ["any", t("Everything")],
  ];
  const directions: [string, string][] = [
    ["", t("All")],
    ["sent", t("Sending")],
    ["reply", t("Replies")],
    ["tool", t("Tool calls")],
  ];
  return (
    <search className="filters">
      <Field label={t("Search")}>
        <input type="search" value={filter.search ?? ""} onChange={({ target }) => set("search")(target.value)} />
      </Field>
      <SiteChoice tuning={tuning} value={filter.site ?? ""} onChange={set("site")} />
      <Choice
        label={t("Rule")}
        options={[["", t("All rules")], ...RULES]}
        value={filter.rule ?? ""}
        onChange={set("rule")}
      />
      <Choice label={t("Action")} options={actions} value={filter.action ?? ""} onChange={set("action")} />
      <Choice label={t("Direction")} options={directions} value={filter.direction ?? ""} onChange={set("direction")} />
      <Field label={t("From")}>{date("from", "00:00")}</Field>
      <Field label={t("To")}>{date("to", "23:59:59.999")}</Field>
    </search>
  );
}

export function Review({ tuning }: { tuning: Tuning }): ReactNode {
  const [{ filter, offset }, setQuery] = useState<{ filter: Filter; offset: number }>({ filter: {}, offset: 0 });
  const { data, error, reload, change } = useFresh(
    useCallback(() => ask("audit.list", { filter, offset, limit: PAGE }), [filter, offset]),
  );
  const undoable = useUndoable();
  const remove = (id: string): void =>
    change(undoable(t("The entry was deleted."), () => deleting(ask("audit.delete", id), reload)));
  const isFiltered = Object.values(filter).some((value) => value !== undefined);
  const turnTo = (label: string, to: number, isThere: boolean): ReactNode => (
    <button type="button" className="button" disabled={!isThere} onClick={() => setQuery({ filter, offset: to })}>
      {label}
    </button>
  );
  return (
    <>
      <Queue onDecided={reload} />
      <Filters
        tuning={tuning}
        filter={filter}
        onChange={(changed) => setQuery({ filter: { ...filter, ...changed }, offset: 0 })}
      />
      <Problem error={error} />
      {!!data?.damaged && (
        <p className="muted">
          {t("Entries that could not be read, and are not shown: {count}.", { count: data.damaged })}
        </p>
      )}
      {data?.entries.length === 0 &&
        offset === 0 &&
        (isFiltered ? (
          <Empty title={t("No matches")}>{t("Try fewer words, or another filter.")}</Empty>
        ) : (
          <Empty title={t("Nothing to review")}>
            {t("When Chaperone blocks, warns about or redacts something in a chat, it is listed here.")}
          </Empty>
        ))}
      {!!data?.entries.length && (
        <>
          <div className="toolbar">
            <LinkButton label={t("Export as CSV")} onPress={() => change(exportAs("csv", filter))} />
            <LinkButton label={t("Export as JSON")} onPress={() => change(exportAs("json", filter))} />
          </div>
          <ul className="log">
            {data.entries.map((entry) => (
              <Entry
                key={entry.id}
                entry={entry}
                control={<RemoveButton label={t("Delete")} onPress={() => remove(entry.id)} />}
              />
            ))}
          </ul>
        </>
      )}
      {(data?.more || offset > 0) && (
        <div className="pages">
          {turnTo(t("Newer"), offset - PAGE, offset > 0)}
          <span className="muted">{t("Page {number}", { number: offset / PAGE + 1 })}</span>
          {turnTo(t("Older"), offset + PAGE, !!data?.more)}
        </div>
      )}
    </>
  );
}
