import { t } from "../../i18n";

/** The format of settings, vault records and log entries that this release writes. */
const FORMAT = 1;

/** What a later release wrote is never changed or deleted, except by erasing everything. */
export const isNewer = (stored: unknown): boolean => Number((stored as { version?: unknown } | null)?.version) > FORMAT;

export const savedByNewer = (): Error =>
  new Error(t("The hidden values and the log were saved by a newer Chaperone. Update it to use them."));
