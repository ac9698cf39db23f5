import { addressOf, type Ruling, type Vet } from "./vet";
import { wrap } from "./wrap";

const failure = (): Promise<never> => Promise.reject(new TypeError("Failed to fetch"));

export function hookFetch(vet: Vet): void {
  wrap(window, "fetch", (_, args, call) => {
    const [input, init] = args as [RequestInfo | URL, RequestInit | undefined];
    let request: Request | undefined;
    const build = (): Request => (request ??= new Request(input, init));
    const go = (ruling: Ruling): unknown => (ruling === "pass" ? call(request ? [request] : args) : failure());
    try {
      const body = (): unknown => {
        // Reading these uses them up, so a copy is read.
        const once =
          init?.body instanceof ReadableStream ||
          (input instanceof Request && !init?.body && !/^(GET|HEAD)$/.test(input.method));
        return once ? build().clone() : init?.body;
      };
      const ruling = vet(addressOf(input instanceof Request ? input.url : input), body);
      if (typeof ruling === "string") return go(ruling);
      // Building the request takes its body and headers as they are now.
      build();
      return ruling.then(go);
    } catch (error) {
      // Arguments that make no request, for which fetch itself rejects.
      return Promise.reject(error as Error);
    }
  });
}
