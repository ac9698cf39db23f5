// "Run safely", under a block of code.
import { messageOf } from "../../engine/validate";
import { t } from "../../i18n";
import type { Jobs, Run } from "../../worker/jobs";
import { askReplies } from "../connection/service";
import { button, h, logo } from "../dom/elements";

type Language = Jobs["run"]["input"]["language"];

export function runnableAs(label: string): Language | undefined {
  if (/^(?:python3?|py)$/.test(label)) return "python";
  return /^(?:javascript|js|mjs)$/.test(label) ? "javascript" : undefined;
}

function endOf({ ending, error = "" }: Run): string {
  if (ending === "time") return t("Stopped: it ran for more than 5 seconds.");
  if (ending === "memory") return t("Stopped: it needed more than 128 MB of memory.");
  return ending === "module" ? t("Stopped: it needs {name}, which is not available here.", { name: error }) : error;
}

export function runner(language: Language, source: () => string): Node {
  const output = h("pre", { role: "status", hidden: "" });
  const show = (text: string): void => void Object.assign(output, { textContent: text, hidden: false });
  const run = button("mask", t("Run safely"), () => {
    run.disabled = true;
    show(t("Running…"));
    void askReplies("code.run", { code: source(), language })
      .then((ran) => (ran.output + endOf(ran)).trimEnd() || t("It printed nothing."), messageOf)
      .then(show)
      .finally(() => (run.disabled = false));
  });
  const limits = [t("No network, page or storage.")];
  if (language === "python") limits.push(t("It runs in MicroPython, which lacks parts of Python."));
  return h("div", { class: "aside" }, logo(), h("span", {}, limits.join(" ")), run, output);
}
