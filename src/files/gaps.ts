import { t } from "../i18n";

export const LIMITS = {
  bytes: 50_000_000,
  unpacked: 200_000_000,
  depth: 3,
  characters: 5_000_000,
  pixels: 52_000_000,
  side: 32_000,
  /** In one file. A scanned page is one. */
  pictures: 100,
  /** Earlier ones, in one PDF. */
  versions: 20,
};

const LIMIT_CAUSES = ["size", "unpacked", "depth", "length", "pixels", "count", "time"] as const;
export const CAUSES = [
  ...LIMIT_CAUSES,
  "image",
  "media",
  "illegible",
  "frames",
  "weights",
  "encoding",
  "details",
  "versions",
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
  pixels: () =>
    t("It is over the limit of {size} megapixels, or {side} pixels a side.", {
      size: LIMITS.pixels / 1e6,
      side: LIMITS.side,
    }),
  count: () => t("Only its first {pictures} pictures and scanned pages were read.", LIMITS),
  time: () => t("Reading it made no progress for a minute."),
  image: () => t("This kind of picture cannot be read. Save it as PNG or JPEG."),
  media: () => t("It is audio or video."),
  illegible: () => t("Some text in it could not be made out. It may be blurred, handwritten or in another script."),
  frames: () => t("Only its first frame was read."),
  weights: () => t("This copy of Chaperone was built without the model that reads pictures."),
  encoding: () => t("The encoding of its text is not certain. Save it as UTF-8."),
  details: () => t("Its details, such as where it was taken, could not be read."),
  versions: () => t("It may hold earlier versions of itself that could not be read."),
  password: () => t("It is password-protected."),
  damaged: () => t("It is damaged."),
  legacy: () => t("It is in an old Office format. Save it as DOCX, XLSX or PPTX."),
  unknown: () => t("Its format is unknown."),
};

export const describeGap = ({ cause, within }: Gap): string => (within ? `${within}: ` : "") + REASONS[cause]();
