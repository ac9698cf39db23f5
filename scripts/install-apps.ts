import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { messageOf } from "../src/engine/validate";
import { folderOf, pythonOf, type Environment } from "./python";

function install(environment: Environment, ...what: string[]): void {
  const python = pythonOf(environment);
  if (!existsSync(python)) {
    const system = process.platform === "win32" ? "py" : "python3";
    execFileSync(system, ["-m", "venv", folderOf(environment)], { stdio: "inherit" });
  }
  execFileSync(python, ["-m", "pip", "install", "-qq", "--no-compile", ...what], { stdio: "inherit" });
}

try {
  console.log("Installing the chat applications…");
  install("apps", "-r", "test/apps/requirements.txt");
  // First, or Open WebUI would bring the newest PyTorch.
  install("open-webui", "torch==2.13.0");
  install("open-webui", "-r", "test/apps/requirements-open-webui.txt");
} catch (error) {
  console.error(`Could not install the chat applications: ${messageOf(error)}`);
  console.error("These tests need Python 3.11 or 3.12, with venv.");
  process.exitCode = 1;
}
