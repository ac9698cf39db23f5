/** The format of settings, vault records and log entries that this release writes. */
export const FORMAT = 1;

/** What a later release wrote is never changed or deleted, except by erasing everything. */
export const isNewer = (stored: unknown): boolean => Number((stored as { version?: unknown } | null)?.version) > FORMAT;
