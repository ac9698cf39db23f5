import { t } from "../../i18n";
import { appWith } from "../../sites";
import { isPrefillPath, MOVED, takeMoved } from "../../sites/prefill";
import type { Site } from "../../sites/schema";
import { reviewText } from "../review/incoming-text";
import type { Editor } from "../composer/editor";
import type { Gate } from "../composer/gate";
import type { GateParts } from "../composer/parts";
import { rewrite } from "../composer/rewrite";
import { conversationKey } from "../conversation/key";
import { ask } from "../connection/service";
import { sleep } from "../dom/timing";

const LOOK_MS = 150;
/** A message box that has stayed for this many looks is the application's, and not the one that the server drew. */
const STEADY_LOOKS = 3;
const MOST_LOOKS = 100;

export interface Arrival {
  prompts: [name: string, text: string][];
  /** What is left of the address. */
  rest: URL;
}

/** Takes a link's prompt out of the address, before the site's first script can read it. */
export function takeArrival(site: Site): Arrival | undefined {
  if (window !== top || !location.href.includes(MOVED)) return undefined;
  const arrival = takeMoved(site, location.href);
  history.replaceState(history.state, "", arrival.rest);
  // Anyone can write such a fragment, and no site takes a prompt into a conversation that already exists.
  const isNewChat = isPrefillPath(site, location.pathname) || !conversationKey(location).hasId;
  return isNewChat && arrival.prompts.length ? arrival : undefined;
}

async function steadyBox({ locator }: GateParts): Promise<Editor | undefined> {
  let box: Editor | undefined;
  for (let look = 0, steady = 0; look < MOST_LOOKS && steady < STEADY_LOOKS; look++) {
    await sleep(LOOK_MS);
    const now = locator.box();
    steady = now && now === box ? steady + 1 : 0;
    box = now;
  }
  return box;
}

/** Whether the site would have sent this prompt by itself. A link must get no more from us than it would from the site. */
async function runsAtOnce(site: Site, box: Editor, { prompts, rest }: Arrival): Promise<boolean> {
  const { runs, runsIfTyped, runsWith } = appWith((selector) => box.matches(selector), site)?.prefill ?? site.prefill;
  if (!isPrefillPath(site, rest.pathname) && rest.pathname !== "/") return false;
  const flag = runsWith && rest.searchParams.get(runsWith);
  if (flag === "true" || flag === "false") return flag === "true";
  const names = prompts.map(([name]) => name);
  if (runs && names.includes(runs)) return true;
  return !!runsIfTyped && names.includes(runsIfTyped) && ask("link.typed", null).catch(() => false);
}

/** Checks a link's prompt, and does with it what the site would have done. */
export async function deliverArrival(arrival: Arrival, gate: Gate, parts: GateParts): Promise<void> {
  const { site, state, drafts, locator, overlay } = parts;
  const prompt = arrival.prompts.map(([, text]) => text).join("\n\n");
  const found = await steadyBox(parts);
  await state.known();
  const runs = !!found && (await runsAtOnce(site, found, arrival));
  const cleared = state.active()
    ? await reviewText(
        { text: prompt, origin: "link", unseen: [] },
        runs ? "link" : "prefill",
        found ?? document.body,
        parts,
      )
    : { text: prompt };
  if (!cleared?.text.trim()) return;

  const box = locator.box();
  const draft = box && drafts.of(box);
  const before = draft?.now().text ?? "";
  const text = before.trim() ? `\n${cleared.text}` : cleared.text;
  drafts.noteReleased(cleared.text);
  if (!draft || !(await rewrite(draft, [{ start: before.length, end: before.length, text }])))
    return overlay.showProblem(
      box ?? document.body,
      t("The link's prompt could not be put in a message box."),
      cleared.text,
    );

  draft.keepWritten(cleared.text);

  // A draft that was already there is not the link's to send.
  if (before.trim() || !runs) return;
  const [control] = locator.sendControls(box);
  await gate.hold(
    control
      ? { kind: "click", editor: box, control, leftEditor: false }
      : { kind: "enter", editor: box, modifiers: {} },
  );
}
