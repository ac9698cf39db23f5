/** The kinds of file that a copy may become, by their extensions. */
export const COPY_TYPES = { txt: "text/plain", png: "image/png", jpg: "image/jpeg", tif: "image/tiff" };

export type SavedAs = keyof typeof COPY_TYPES;
