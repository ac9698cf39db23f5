import { frozen } from "./body";
import { addressOf, type Ruling, type Vet } from "./vet";
import { wrap } from "./wrap";

interface Opened {
  url: string;
  async: boolean;
  waiting: boolean;
}

export function hookXhr(vet: Vet): void {
  const { prototype } = XMLHttpRequest;
  const opened = new WeakMap<XMLHttpRequest, Opened>();
  // eslint-disable-next-line @typescript-eslint/unbound-method -- always called on a request
  const open = prototype.open;

  /** Points the request at an address that cannot load, so that the browser itself reports the failure. */
  function fail(request: XMLHttpRequest, async: boolean, send: (args: unknown[]) => unknown): void {
    open.call(request, "GET", "chaperone-stopped:", async);
    send([]);
  }

  wrap(prototype, "open", (request, args, call) => {
    opened.set(request, { url: addressOf(args[1]), async: args.length < 3 || Boolean(args[2]), waiting: false });
    return call(args);
  });

  wrap(prototype, "abort", (request, args, call) => {
    const wasWaiting = opened.get(request)?.waiting;
    opened.delete(request);
    call(args);
    if (wasWaiting) for (const type of ["abort", "loadend"]) request.dispatchEvent(new ProgressEvent(type));
  });

  wrap(prototype, "send", (request, args, call) => {
    const state = opened.get(request);
    if (state?.waiting) throw new DOMException("The request was already sent.", "InvalidStateError");
    if (!state || request.readyState !== XMLHttpRequest.OPENED) return call(args);
    const go = (ruling: Ruling, body: unknown[]): unknown =>
      ruling === "pass" ? call(body) : fail(request, state.async, call);
    const ruling = vet(state.url, () => args[0]);
    if (typeof ruling === "string") return go(ruling, args);
    // A synchronous request cannot wait for the check.
    if (!state.async) return go("stop", args);
    const body = args.map(frozen);
    state.waiting = true;
    void ruling.then((late) => {
      state.waiting = false;
      if (opened.get(request) === state) go(late, body);
    });
    return undefined;
  });
}
