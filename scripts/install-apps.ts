import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { messageOf } from "../src/engine/validate";
import { APPS_PYTHON, APPS_VENV } from "./python";

try {
  if (!existsSync(APPS_PYTHON)) {
    execFileSync(process.platform === "win32" ? "py" : "python3", ["-m", "venv", APPS_VENV], { stdio: "inherit" });
  }
  console.log("Installing Gradio and Chainlit…");
  execFileSync(APPS_PYTHON, ["-m", "pip", "install", "-qq", "-r", "test/apps/requirements.txt"], { stdio: "inherit" });
} catch (error) {
  console.error(`Could not install the chat applications: ${messageOf(error)}`);
  console.error("These tests need Python 3.10 or later, with venv.");
  process.exitCode = 1;
}
