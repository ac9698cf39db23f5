import { t } from "../../i18n";
import type { DescribedFinding } from "../../protocol/records";
import type { GateParts } from "../composer/parts";
import { button, h } from "../dom/elements";
import { panel } from "../overlay/panel";
import { clip } from "../overlay/wording";
import { closest } from "../dom/roots";
import { swallow, targetOf } from "../dom/selectors";
import { checkText } from "../connection/service";
import { isLinkFinding, leadsOut } from "./link-kinds";
import type { Replies } from "./watch";

const linkPanel =
  (href: string, findings: DescribedFinding[]) =>
  (decide: (answer: "open" | "cancel") => void): HTMLElement => {
    const blocked = findings.some(({ action }) => action === "block");
    const url = new URL(href);
    const rows = findings.map(({ title, reason, action }) =>
      h(
        "li",
        { "data-action": action },
        h("div", { class: "what" }, h("strong", {}, title), h("p", { class: "muted" }, reason)),
      ),
    );
    return panel(
      blocked ? "block" : "warn",
      blocked ? t("This link was blocked") : t("Check before you open this link"),
      url.hostname ? t("It really goes to {host}.", { host: url.hostname }) : t("It goes to no site."),
      [
        rows.length > 0 && h("ul", {}, ...rows),
        h("div", { class: "preview", tabindex: "0", role: "group", "aria-label": t("Its address") }, clip(href, 2000)),
      ],
      [
        button("button primary back", t("Don't open"), () => decide("cancel")),
        !blocked && button("button", t("Open anyway"), () => decide("open")),
      ],
    );
  };

/** Asks before a flagged link in a reply opens. One that is known to be clean opens on the person's own click. */
export function guardLinks({ state, overlay, locator }: GateParts, replies: Replies, signal: AbortSignal): void {
  let opening = false;

  async function check(link: HTMLAnchorElement): Promise<DescribedFinding[]> {
    const text = link.textContent || " ";
    const links = [{ start: 0, end: text.length, href: link.href }];
    const { findings } = await checkText({
      text,
      links,
      origin: "reply",
      conversation: replies.suppliedAt(link).conversation,
    });
    return findings.filter((finding) => isLinkFinding(finding) && finding.action !== "log");
  }

  async function hold(
    link: HTMLAnchorElement,
    known: DescribedFinding[] | undefined,
    event: MouseEvent,
  ): Promise<void> {
    const { href } = link;
    // If it cannot be checked, the person sees where it goes.
    const findings = known ?? (await check(link).catch(() => undefined));
    if (findings?.length !== 0) {
      const { decided } = overlay.ask(locator.editors()[0] ?? link, linkPanel(href, findings ?? []));
      overlay.focusPanel();
      if ((await decided) !== "open") return;
    }
    if (link.href !== href) return;
    if (/^http/.test(href) && (event.button === 1 || event.ctrlKey || event.metaKey || !link.isConnected))
      return void open(href, "_blank", "noopener,noreferrer");
    opening = true;
    link.click();
    opening = false;
  }

  function onClick(event: MouseEvent): void {
    const target = targetOf(event);
    const link = closest(target, "a[href]");
    if (
      opening ||
      event.button > 1 ||
      !(link instanceof HTMLAnchorElement) ||
      target?.localName.startsWith("chaperone-aside")
    )
      return;
    if (!state.shows("links") || !leadsOut(link) || !replies.holds(link)) return;
    const known = replies.findingsOn(link);
    if (known?.length === 0) return;
    swallow(event);
    void hold(link, known, event);
  }

  for (const type of ["click", "auxclick"] as const) addEventListener(type, onClick, { capture: true, signal });
}
