import { t } from "../i18n";

export const LIMITS = { bytes: 50_000_000, unpacked: 200_000_000, depth: 3, characters: 5_000_000 };

const LIMIT_CAUSES = ["size", "unpacked", "depth", "length", "time"] as const;
export const CAUSES = [
  ...LIMIT_CAUSES,
  "image",
  "media",
  "scan",
  "pictures",
  "objects",
  "password",
  "damaged",
  "legacy",
  "unknown",
] as const;
export type Cause = (typeof CAUSES)[number];

/** Something in a file that was not read. */
export interface Gap {
  cause: Cause;
  /** The attachment or archive member that it is about, if not the file itself. */
  within?: string;
}

/** Ends the reading of one file or member. */
export class Unreadable extends Error {
  constructor(override readonly cause: Cause) {
    super(describeGap({ cause }));
  }
}

export const isLimit = ({ cause }: Gap): boolean => (LIMIT_CAUSES as readonly Cause[]).includes(cause);

const REASONS: Record<Cause, () => string> = {
  size: () => t("It is over the limit of {size} MB.", { size: LIMITS.bytes / 1e6 }),
  unpacked: () => t("It unpacks to more than the limit of {size} MB.", { size: LIMITS.unpacked / 1e6 }),
  depth: () => t("It holds files nested deeper than the limit of {depth}.", LIMITS),
  length: () => t("Its text is over the limit of {characters} characters.", LIMITS),
  time: () => t("Reading it made no progress for a minute."),
  image: () => t("It is an image."),
  media: () => t("It is audio or video."),
  scan: () => t("It is a scan, with no text to read."),
  pictures: () => t("Its pictures were not read."),
  objects: () => t("The objects embedded in it were not read."),
  password: () => t("It is password-protected."),
  damaged: () => t("It is damaged."),
  legacy: () => t("It is in an old Office format. Save it as DOCX, XLSX or PPTX."),
  unknown: () => t("Its format is unknown."),
};

export const describeGap = ({ cause, within }: Gap): string => (within ? `${within}: ` : "") + REASONS[cause]();
