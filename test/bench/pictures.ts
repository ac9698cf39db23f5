import { createCanvas, loadImage } from "@napi-rs/canvas";
import { findBrowser, launchBrowser } from "../../scripts/browsers";
import { prose } from "./texts";

/** A window with a side bar, and a column of text that fills its height. */
export async function screenshot() {
  const args = ["--host-resolver-rules=MAP * 127.0.0.1"];
  const browser = await launchBrowser("chrome", (await findBrowser("chrome"))!, { args });
  const page = await browser.newPage();
  await page.setViewport({ width: 1920, height: 1080 });
  await page.evaluate((text) => {
    document.body.innerHTML = "<nav style='width: 300px'></nav><main style='width: 800px; margin: 0 auto'></main>";
    document.body.style.cssText = "display: flex; font: 16px/1.6 sans-serif; white-space: pre-line";
    document.querySelector("nav")!.textContent = "Home\nGuides\nReference\nChanges\nDownloads\nAbout";
    document.querySelector("main")!.textContent = text.replaceAll("\n", "\n\n");
  }, prose(5000));
  const png = await page.screenshot();
  await browser.close();
  return png;
}

/** Twelve megapixels of soft patches. */
export async function photo() {
  const small = createCanvas(40, 30);
  const context = small.getContext("2d");
  for (let at = 0; at < 1200; at++) {
    context.fillStyle = `hsl(${90 + ((at * at) % 97)} 40% ${30 + ((at * 31) % 41)}%)`;
    context.fillRect(at % 40, Math.floor(at / 40), 1, 1);
  }
  const large = createCanvas(4000, 3000);
  large.getContext("2d").drawImage(await loadImage(await small.encode("png")), 0, 0, 4000, 3000);
  return large.encode("jpeg", 90);
}
