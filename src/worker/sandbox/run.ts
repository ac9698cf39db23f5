import type { Run } from "../jobs";

export const PAGE_BYTES = 65_536;
export const LONGEST_OUTPUT = 20_000;
const LONGEST_ERROR = 1000;

export const runOf = (output: string, ending: Run["ending"], error?: string): Run => ({
  output: output.length > LONGEST_OUTPUT ? `${output.slice(0, LONGEST_OUTPUT)}…` : output,
  ending,
  error: error?.slice(0, LONGEST_ERROR),
});
