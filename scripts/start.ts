import { spawnSync } from "node:child_process";
import { parseArgs } from "node:util";
import { messageOf } from "../src/engine/validate";
import { practice } from "../src/sites/practice";
import { startChat } from "../test/chat/server";
import { BROWSERS, buildOf, findBrowser, launchWithExtension, type BrowserName } from "./browsers";
import { fetchOcrWeights } from "./ocr-weights";

function byHand(why: string, address: string): string {
  return `
${why}

To load Chaperone by hand:
  Chrome   Open chrome://extensions, switch on Developer mode, press "Load unpacked", and choose
           ${buildOf("chrome")}
  Firefox  Open about:debugging#/runtime/this-firefox, press "Load Temporary Add-on", and choose manifest.json in
           ${buildOf("firefox")}

Then open a chat such as ChatGPT, Claude or Gemini${process.stdin.isTTY ? `, or the practice chat at ${address}\nPress Ctrl+C to stop it.` : ". Run this in a terminal to keep the practice chat up."}`;
}

/** Opens the first browser that starts, and resolves when it is closed. Gives the reason if none does. */
async function openBrowser(names: readonly BrowserName[], address: string): Promise<string | undefined> {
  if (process.platform === "linux" && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    return "There is no display to open a browser on.";
  }
  let why = `No ${names.length > 1 ? "Chrome, Chromium or Firefox" : names[0]} was found.`;
  for (const name of names) {
    try {
      const path = await findBrowser(name);
      if (!path) continue;
      const { browser } = await launchWithExtension(name, path, {
        headless: false,
        defaultViewport: null,
        ignoreDefaultArgs: ["--enable-automation"],
      });
      const closed = new Promise((resolve) => browser.once("disconnected", resolve));
      const page = (await browser.pages())[0] ?? (await browser.newPage());
      await page.goto(address);
      // Otherwise the first keys go to the address bar.
      await page.bringToFront();
      console.log(
        `\nChaperone is running in ${name}, in a temporary profile, on ${address}\nClose the browser to stop.`,
      );
      await closed;
      return undefined;
    } catch (error) {
      why = `${name} did not start: ${messageOf(error)}`;
    }
  }
  return why;
}

const wanted = parseArgs({ allowPositionals: true }).positionals[0];
const names = BROWSERS.filter((name) => !wanted || name === wanted);
if (names.length === 0) {
  console.error(`The browser must be chrome or firefox, not "${wanted}".`);
  process.exit(2);
}

// The build's output is hidden, and with it would go the warning that this model could not be fetched.
await fetchOcrWeights();
console.log("Building…");
const built = spawnSync("npm run build", { shell: true, encoding: "utf8" });
if (built.status !== 0) {
  console.error(built.stdout + built.stderr);
  process.exit(1);
}

const chat = await startChat();
const address = `http://${practice.hosts[0]}:${chat.port}/`;
const why = await openBrowser(names, address);
if (why) console.log(byHand(why, address));
if (!why || !process.stdin.isTTY) await chat.close();
