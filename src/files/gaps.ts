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
};

const LIMIT_CAUSES = ["size", "unpacked", "depth", "length", "pixels", "count", "time"] as const;
export const CAUSES = [
  ...LIMIT_CAUSES,
  "image",
  "media",
  "illegible",
  "frames",
  "weights",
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
  frames: () => t("Only its first frame or page was read."),
  weights: () => t("This copy of Chaperone was built without the model that reads pictures."),
  pictures: () => t("Some of its pictures are of a kind that cannot be read."),
  objects: () => t("The objects embedded in it were not read."),
  password: () => t("It is password-protected."),
  damaged: () => t("It is damaged."),
  legacy: () => t("It is in an old Office format. Save it as DOCX, XLSX or PPTX."),
  unknown: () => t("Its format is unknown."),
};

export const describeGap = ({ cause, within }: Gap): string => (within ? `${within}: ` : "") + REASONS[cause]();

/** Whether only the pictures of a document are concerned, and its own text was read. */
export const isAboutPictures = ({ cause, within }: Gap, format?: string): boolean =>
  cause === "pictures" ||
  cause === "illegible" ||
  (format !== "image" && (cause === "weights" || (within !== undefined && /^(?:image|frames)$/.test(cause))));
