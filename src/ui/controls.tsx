import { useId, type ReactNode } from "react";
import { LOGO_PATH } from "../design/logo";
import { t } from "../i18n";
import { LOCKED } from "./wording";

export function Logo(): ReactNode {
  return (
    <svg className="logo" viewBox="0 0 24 24" aria-hidden="true">
      <path d={LOGO_PATH} fill="currentColor" fillRule="evenodd" />
    </svg>
  );
}

export function Lock(): ReactNode {
  return (
    <svg className="lock" viewBox="0 0 16 16" role="img" aria-label={LOCKED}>
      <title>{LOCKED}</title>
      <path d="M5 7V5a3 3 0 0 1 6 0v2" fill="none" stroke="currentColor" strokeWidth="1.5" />
      <rect x="3" y="7" width="10" height="7" rx="1.5" fill="currentColor" />
    </svg>
  );
}

interface SwitchProps {
  label: string;
  checked: boolean;
  /** Only some of what it stands for is on. */
  partly?: boolean;
  disabled?: boolean;
  onChange: (checked: boolean) => void;
}

export function Switch({ label, checked, partly, disabled, onChange }: SwitchProps): ReactNode {
  return (
    <button
      type="button"
      role="switch"
      className="switch"
      aria-label={label}
      aria-checked={checked}
      data-partly={partly || undefined}
      title={partly ? t("Partly on") : undefined}
      disabled={disabled}
      onClick={() => onChange(!checked)}
    />
  );
}

interface SegmentsProps<T extends string> {
  label: string;
  options: Record<T, string>;
  value: T;
  locked?: boolean;
  onChange: (value: T) => void;
}

export function Segments<T extends string>({ label, options, value, locked, onChange }: SegmentsProps<T>): ReactNode {
  const name = useId();
  return (
    <div className="segments" role="radiogroup" aria-label={label}>
      {(Object.keys(options) as T[]).map((option) => (
        <label key={option}>
          <input
            type="radio"
            name={name}
            value={option}
            checked={option === value}
            disabled={locked}
            onChange={() => onChange(option)}
          />
          {options[option]} {locked && option === value && <Lock />}
        </label>
      ))}
    </div>
  );
}

export function Problem({ error }: { error: string | undefined }): ReactNode {
  return error === undefined ? null : (
    <p className="problem" role="alert" data-action="block">
      {error}
    </p>
  );
}
