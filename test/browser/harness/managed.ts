import { createHash } from "node:crypto";
import { accessSync, constants, existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { BROWSER, FIREFOX_ID } from "./session";

/** With this, Firefox also looks in the user's runtime folder, so that no other Firefox is affected. */
export const READS_USER_POLICY = { "toolkit.policies.perUserDir": true };

const FILE =
  BROWSER === "chrome"
    ? "/etc/chromium/policies/managed/chaperone-test.json"
    : `/run/user/${process.getuid?.()}/firefox/policies.json`;

/** The browsers read policy only from system folders, which takes Linux and the right to write there. */
export function canSetPolicy() {
  let folder = dirname(FILE);
  while (!existsSync(folder)) folder = dirname(folder);
  try {
    accessSync(folder, constants.W_OK);
    return process.platform === "linux" && (BROWSER === "chrome" || !existsSync(FILE));
  } catch {
    return false;
  }
}

/** Chrome names an unpacked extension after its folder, so a copy of the build gets a policy of its own. */
const chromeId = (build: string) =>
  [...createHash("sha256").update(build).digest("hex").slice(0, 32)]
    .map((digit) => String.fromCharCode(97 + parseInt(digit, 16)))
    .join("");

export function setManagedPolicy(build: string, managed: object) {
  const policy =
    BROWSER === "chrome"
      ? { "3rdparty": { extensions: { [chromeId(build)]: managed } } }
      : { policies: { "3rdparty": { Extensions: { [FIREFOX_ID]: managed } } } };
  mkdirSync(dirname(FILE), { recursive: true });
  writeFileSync(FILE, JSON.stringify(policy));
}

export const removeManagedPolicy = () => rmSync(FILE, { force: true });
