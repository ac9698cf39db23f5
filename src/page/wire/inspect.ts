import { t } from "../../i18n";
import type { Instructions } from "../composer/instructions";
import type { GateParts } from "../composer/parts";
import type { Snapshot } from "../composer/snapshot";
import type { OnStop } from "../composer/stopped";
import { bareLetters } from "../conversation/bare-letters";
import { fieldAt } from "../fields/field";
import { ANSWER, emit, listen, QUESTION, type Answer, type Question } from "./channel";
import { createEvidence } from "./evidence";
import { decodingsOf } from "./readings";
import { createSetAside } from "./set-aside";

interface Request {
  id: number;
  isSocket: boolean;
  /** The field that the person was typing in when it was made. */
  typingIn?: HTMLElement;
  /** The texts that were in their editors then. */
  live: Snapshot[];
  /** Those of the needles that it holds. */
  holds(needles: string[]): string[];
}

/** Answers the hooks: which requests carry text that the person has not released. `onStop` hears of each one. */
export function inspectWire(parts: GateParts, instructions: Instructions, onStop: OnStop, signal: AbortSignal): void {
  const { site, state, drafts, gestures, overlay } = parts;
  const evidence = createEvidence(parts);
  const setAside = createSetAside(parts, onStop);

  const needlesOf = (snapshot: Snapshot): string[] => [...evidence.unchecked(snapshot), ...evidence.flagged(snapshot)];

  function route(url: string): Answer {
    const address = URL.parse(url);
    if (!address || !state.active() || !/^(http|ws)/.test(address.protocol)) return "pass";
    const place = address.hostname + address.pathname.replace(/\/$/, "");
    if (state.now().dropDrafts && site.drafts.some((ending) => place.endsWith(ending))) return "drop";
    if (evidence.unfinished().length > 0 || setAside.ahead()) return "read";
    return [...drafts.exposed(), ...instructions.unsettled()].some((each) => needlesOf(each).length) ? "read" : "pass";
  }

  /** A site's own saving is no reason to take the keyboard from someone who is writing. */
  const mayTakeFocus = (): boolean => !fieldAt(document.activeElement);

  /** A socket's later messages go on meanwhile. Any other request just waits. */
  function putAside({ id, isSocket, typingIn }: Request, snapshot: Snapshot): Answer | Promise<Answer> {
    const waiting = { snapshot, deliberate: !typingIn };
    if (!isSocket) return new Promise((answer) => setAside.add({ ...waiting, answer }));
    setAside.add({ ...waiting, answer: (answer) => emit(ANSWER, id, answer) });
    return "aside";
  }

  function refuse(request: Request, guilty: Snapshot): Answer | Promise<Answer> {
    const { isSocket, typingIn } = request;
    // Nothing is lost yet: the text is in its editor, underlined, and the gate will ask at the send.
    if (!isSocket || !typingIn || guilty.fate === "taken") onStop(guilty, request.live.includes(guilty));
    return isSocket && guilty.fate !== "taken" ? putAside(request, guilty) : "stop";
  }

  async function judgeInstructions(request: Request, carried: Snapshot[]): Promise<Answer> {
    await Promise.allSettled(carried.map((snapshot) => snapshot.check()));
    const held = (): string[] => request.holds(carried.flatMap(needlesOf));
    if (held().length === 0) return "pass";
    const typed = carried.find(({ draft }) => draft?.editor === request.typingIn);
    if (typed && request.isSocket) return putAside(request, typed);
    // The question waits until the person has finished writing.
    if (typed && gestures.typingIn() === request.typingIn) await instructions.nextSettled();
    else if (!(await instructions.settle(instructions.unsettled(), mayTakeFocus())))
      overlay.showNotice(document.body, t("A request with that field's text was stopped. Try again to choose."));
    return held().length === 0 || !state.active() ? "pass" : "drop";
  }

  function rule(request: Request, exposed: Snapshot[], failed?: Snapshot): Answer | Promise<Answer> {
    if (!state.active()) return "pass";
    const carries = (needles: string[]): boolean => request.holds(needles).length > 0;
    const unreleased = exposed.filter((snapshot) => !snapshot.isReleased());
    const guilty = failed ?? unreleased.find((snapshot) => carries(evidence.flagged(snapshot)));
    if (guilty) return refuse(request, guilty);
    const carried = instructions.unsettled().filter((snapshot) => carries(needlesOf(snapshot)));
    return carried.length ? judgeInstructions(request, carried) : "pass";
  }

  function body(id: number, text: string): Answer | Promise<Answer> {
    const isSocket = text.startsWith("ws");
    // A word of the draft may well be a word of the path, or of a socket's address, which is no upload of it.
    const placeEnd = text.search(isSocket ? /\n/ : /[?\n]/);
    const decodings = [...decodingsOf(text.slice(placeEnd))];
    const letters = decodings.map(bareLetters);
    const readings = [...letters, ...Array.from(decodingsOf(text.slice(0, placeEnd)), bareLetters)];
    const exposed = drafts.exposed();
    const request: Request = {
      id,
      isSocket,
      typingIn: gestures.typingIn(),
      live: exposed.filter(({ fate }) => fate === "live"),
      holds: (needles) => needles.filter((needle) => readings.some((reading) => reading.includes(needle))),
    };
    const unfinished = evidence.uploadIn({ decodings, letters });
    if (unfinished) return putAside(request, unfinished);
    const ahead = setAside.ahead();
    const pending = exposed.filter(
      (snapshot) => !snapshot.ready() && snapshot.fate !== "edited" && request.holds(needlesOf(snapshot)).length > 0,
    );
    if (pending.length === 0 && !ahead) return rule(request, exposed);
    // Text that could not be checked does not go either.
    const failures = pending.map((snapshot) =>
      snapshot.check().then(
        () => undefined,
        () => (snapshot.isReleased() ? undefined : snapshot),
      ),
    );
    return Promise.all([Promise.all(failures), ahead]).then(([failed]) => rule(request, exposed, failed.find(Boolean)));
  }

  listen<Question>(
    QUESTION,
    (id, question, text) => {
      const answer = question === "route" ? route(text) : body(id, text);
      emit(ANSWER, id, typeof answer === "string" ? answer : "wait");
      if (typeof answer !== "string") void answer.then((late) => emit(ANSWER, id, late));
    },
    signal,
  );
}
