import { resolve } from "node:path";

/** The first release. What it stored must open in every later one. */
export const RELEASED_COMMIT = "72ee10c";
export const RELEASED = resolve(".cache/released");
