import { resolve } from "node:path";

/** The commits of the releases. What they stored must open in every later one. */
export const RELEASES = ["72ee10c", "5b53a55"];

export const folderOfRelease = (commit: string): string => resolve(".cache/released", commit);
