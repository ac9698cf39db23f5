import { useId, type MouseEvent, type ReactNode } from "react";
import { t } from "../../i18n";
import { SITES, siteKey } from "../../sites";
import { Logo } from "../controls";
import type { Tuning } from "../settings";

/** Whether a click is the second of a double click. */
export const isRepeat = ({ detail }: MouseEvent): boolean => detail > 1;

export function Card({
  title,
  lead,
  control,
  children,
}: {
  title: string;
  lead?: string;
  control?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  const id = useId();
  return (
    <section className="card" aria-labelledby={id}>
      <div className="card-head">
        <div>
          <h2 id={id}>{title}</h2>
          {lead && <p className="muted">{lead}</p>}
        </div>
        {control}
      </div>
      {children}
    </section>
  );
}

export function Empty({ title, children }: { title: string; children: string }): ReactNode {
  return (
    <div className="card empty">
      <Logo />
      <strong>{title}</strong>
      <p className="muted">{children}</p>
    </div>
  );
}

export function Field({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <label className="field">
      <span>{label}</span>
      {children}
    </label>
  );
}

interface ChoiceProps {
  label: string;
  options: [value: string, label: string][];
  value: string;
  onChange: (value: string) => void;
}

export function Choice({ label, options, value, onChange }: ChoiceProps): ReactNode {
  return (
    <Field label={label}>
      <select value={value} onChange={(event) => onChange(event.target.value)}>
        {options.map(([each, name]) => (
          <option key={each} value={each}>
            {name}
          </option>
        ))}
      </select>
    </Field>
  );
}

/** One of the guarded sites, or with the empty value all of them. */
export function SiteChoice({
  tuning: { settings, policy },
  all = t("All sites"),
  ...choice
}: { tuning: Tuning; all?: string | false } & Pick<ChoiceProps, "value" | "onChange">): ReactNode {
  const added = settings.addedSites.map((pattern) => siteKey(new URL(pattern).hostname));
  const hosts = new Set([
    ...SITES.map(({ hosts }) => hosts[0]),
    ...added,
    ...Object.keys({ ...policy.sites, ...policy.locks?.sites }),
  ]);
  const options = [
    ...(all ? [["", all]] : []),
    ...[...hosts].sort().map((host) => [host, host]),
  ] as ChoiceProps["options"];
  return <Choice label={t("Site")} options={options} {...choice} />;
}

interface ConfirmProps {
  question: string;
  label: string;
  onYes: () => void;
  onClose: () => void;
}

/** Asks before something is replaced or erased. Cancel has the focus, so a held Enter confirms nothing. */
export function Confirm({ question, label, onYes, onClose }: ConfirmProps): ReactNode {
  function confirm(event: MouseEvent): void {
    if (isRepeat(event)) return;
    onYes();
    onClose();
  }
  return (
    <div className="confirm banner" role="alertdialog" aria-label={question} data-action="warn">
      <p>{question}</p>
      <div className="row">
        <button type="button" className="button" autoFocus onClick={onClose}>
          {t("Cancel")}
        </button>
        <button type="button" className="button danger" onClick={confirm}>
          {label}
        </button>
      </div>
    </div>
  );
}

/** Removes a row. The next row's button then comes under the pointer, and must not take the rest of a double click. */
export function RemoveButton({
  label,
  about,
  onPress,
}: {
  label: string;
  about?: string;
  onPress: () => void;
}): ReactNode {
  return <LinkButton label={label} about={about} onPress={(event) => isRepeat(event) || onPress()} />;
}

export function LinkButton({
  label,
  about,
  onPress,
}: {
  label: string;
  about?: string;
  onPress: (event: MouseEvent) => void;
}): ReactNode {
  return (
    <button type="button" className="link" aria-label={about && `${label} ${about}`} onClick={onPress}>
      {label}
    </button>
  );
}

export function FileButton({
  label,
  accept,
  onFile,
}: {
  label: string;
  accept?: string;
  onFile: (file: File) => void;
}): ReactNode {
  return (
    <label className="button file">
      {label}
      <input
        type="file"
        accept={accept}
        onChange={({ target }) => {
          if (target.files?.[0]) onFile(target.files[0]);
          target.value = "";
        }}
      />
    </label>
  );
}
