import { browser } from "wxt/browser";
import { t } from "../../i18n";
import { originPattern, prefillsOf, siteFor } from "../../sites";
import { clear } from "../clearance";
import { button, h, logo } from "../elements";
import { createOverlay } from "../overlay/overlay";
import { createReporter } from "../reporter";
import { ask } from "../service";

/** The page that a link with a prompt passes through. A clean one goes on at once, with its address unchanged. */
export async function checkLink(): Promise<void> {
  const address = location.href.slice(location.href.indexOf("?") + 1);
  const target = URL.parse(address);
  const lead = h("p", { class: "muted" });
  const actions = h("div", { class: "actions" });
  const box = h("main", {}, logo(), h("h1", {}, "Chaperone"), lead, actions);
  const say = (text: string): void => {
    lead.textContent = text;
    document.body.append(box);
  };

  // Any page can link here, and must not be able to use it to lead anywhere else.
  const allowed =
    target &&
    /^https?:$/.test(target.protocol) &&
    (await browser.permissions.contains({ origins: [originPattern(target)] }));
  if (!allowed) return say(t("This is not a link to a guarded chat."));
  const state = await ask("site.state", null).catch(() => undefined);
  const prompts = state?.active === false ? [] : prefillsOf(target);

  const { name } = siteFor(target.hostname);
  say(t("This link has a prompt for {name}, which has not seen it yet.", { name }));
  const reporter = createReporter();
  const parts = {
    overlay: createOverlay(new AbortController().signal),
    reporter,
    state: { now: () => ({ governed: state?.governed ?? false }) },
  };
  const without = new URL(target);
  for (const [parameter] of prompts) without.searchParams.delete(parameter);
  const cleaned = new URL(without);
  let changed = false;

  for (const [parameter, text] of prompts) {
    const cleared = await clear({ text, origin: "link", unseen: [] }, "link", box, parts);
    if (!cleared) {
      say(t("The prompt in this link was not sent to {name}.", { name }));
      return actions.append(
        button("button primary", t("Open {name} without it", { name }), () => location.replace(without)),
        button("button", t("Look at it again"), () => location.reload()),
      );
    }
    changed ||= cleared.text !== text;
    if (cleared.text.trim()) cleaned.searchParams.append(parameter, cleared.text);
    // Without this the chat page asks again, which is safe.
    if (cleared.asked) await ask("link.approve", cleared.text).catch(() => undefined);
  }
  await reporter.flushed();
  location.replace(changed ? cleaned : address);
}
