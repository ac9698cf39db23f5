import { createHash } from "node:crypto";
import { accessSync, constants, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { copyOfBuild } from "./background";
import { BROWSER, FIREFOX_ID, FIREFOX_UUID } from "./session";

/** The policy names a copy of the build with its own id, so that no other browser on the machine is affected. */
const COPY_ID = "managed@chaperone.test";
export const COPY_PREFS = { "extensions.webextensions.uuids": JSON.stringify({ [COPY_ID]: FIREFOX_UUID }) };

export async function managedCopy() {
  const build = await copyOfBuild();
  const manifest = `${build}/manifest.json`;
  writeFileSync(manifest, readFileSync(manifest, "utf8").replace(FIREFOX_ID, COPY_ID));
  return build;
}

const FILE =
  BROWSER === "chrome" ? "/etc/chromium/policies/managed/chaperone-test.json" : "/etc/firefox/policies/policies.json";

const isOurs = () => readFileSync(FILE, "utf8").includes(COPY_ID);

/** The browsers read policy only from system folders, which takes Linux and the right to write there. */
export function canSetPolicy() {
  let folder = dirname(FILE);
  while (!existsSync(folder)) folder = dirname(folder);
  try {
    accessSync(folder, constants.W_OK);
    return process.platform === "linux" && (BROWSER === "chrome" || !existsSync(FILE) || isOurs());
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
      : { policies: { "3rdparty": { Extensions: { [COPY_ID]: managed } } } };
  mkdirSync(dirname(FILE), { recursive: true });
  writeFileSync(FILE, JSON.stringify(policy));
}

export const removeManagedPolicy = () => rmSync(FILE, { force: true });
