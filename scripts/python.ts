import { resolve } from "node:path";

export const APPS_VENV = resolve(".cache/apps");
export const APPS_PYTHON = resolve(APPS_VENV, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
