import type { Site } from "../../sites/schema";
import type { Drafts } from "../composer/drafts";
import type { Snapshot } from "../composer/snapshot";
import type { PageState } from "../state";
import { ANSWER, emit, listen, QUESTION, type Answer, type Question } from "./channel";
import { draftNeedles, findingNeedles } from "./needles";
import { readingsOf } from "./readings";

/** Answers the hooks: which requests carry text that the person has not released. `onStop` hears of each one. */
export function inspectWire(
  site: Site,
  state: PageState,
  drafts: Drafts,
  onStop: (snapshot: Snapshot) => void,
  signal: AbortSignal,
): void {
  /** What has been released once goes again with the history, or in the request for a title. */
  const unreleased = (needles: string[]): string[] => needles.filter((needle) => !drafts.wasReleased(needle));

  function flagged({ text, findings, fate }: Snapshot): string[] {
    const found = findings.filter(({ action }) => action !== "log");
    return unreleased(found.flatMap((finding) => findingNeedles(text, finding, fate !== "edited")));
  }

  const unchecked = (snapshot: Snapshot): string[] =>
    snapshot.ready() || snapshot.fate === "edited" ? [] : unreleased(draftNeedles(snapshot.text));

  function route(url: string): Answer {
    const address = URL.parse(url);
    if (!address || !state.active() || !/^(http|ws)/.test(address.protocol)) return "pass";
    const place = address.hostname + address.pathname.replace(/\/$/, "");
    if (state.now().dropDrafts && site.drafts.some((ending) => place.endsWith(ending))) return "drop";
    return drafts.exposed().some((snapshot) => unchecked(snapshot).length || flagged(snapshot).length)
      ? "read"
      : "pass";
  }

  function body(request: string): Answer | Promise<Answer> {
    const readings = [...readingsOf(request)];
    const carries = (needles: string[]): boolean =>
      needles.some((needle) => readings.some((reading) => reading.includes(needle)));
    const rule = (guilty: Snapshot | undefined): Answer => {
      if (!guilty || !state.active()) return "pass";
      onStop(guilty);
      return "stop";
    };

    const exposed = drafts.exposed();
    const guilty = (): Snapshot | undefined =>
      exposed.find((snapshot) => !snapshot.isReleased() && carries(flagged(snapshot)));
    const pending = exposed.filter((snapshot) =>
      carries([...unchecked(snapshot), ...(snapshot.ready() || snapshot.fate === "edited" ? [] : flagged(snapshot))]),
    );
    if (pending.length === 0) return rule(guilty());
    // Text that could not be checked does not go either.
    const failures = pending.map((snapshot) =>
      snapshot.check().then(
        () => undefined,
        () => snapshot,
      ),
    );
    return Promise.all(failures).then((failed) => rule(failed.find(Boolean) ?? guilty()));
  }

  listen<Question>(
    QUESTION,
    (id, question, text) => {
      const answer = question === "route" ? route(text) : body(text);
      emit(ANSWER, id, typeof answer === "string" ? answer : "wait");
      if (typeof answer !== "string") void answer.then((late) => emit(ANSWER, id, late));
    },
    signal,
  );
}
