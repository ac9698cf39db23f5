import { pathOf, type Route } from "../routes";

export interface Line {
  received?: string;
  chunk?: string;
  done?: boolean;
}

function urlOf(route: Route): string {
  const host = route.to.slice(0, route.to.indexOf("/"));
  return `${location.protocol}//${host || location.hostname}:${location.port}${pathOf(route)}`;
}

const sockets = new Map<Route, Promise<WebSocket>>();

function socketFor(route: Route): Promise<WebSocket> {
  const opening =
    sockets.get(route) ??
    new Promise<WebSocket>((resolve, reject) => {
      const socket = new WebSocket(urlOf(route).replace("http", "ws"));
      socket.addEventListener("open", () => resolve(socket));
      socket.addEventListener("close", () => (sockets.delete(route), reject(new Error("The socket closed."))));
    });
  sockets.set(route, opening);
  return opening;
}

/** Sends a text, and passes on the lines of the answer. It rejects on a network failure. */
export async function transmit(route: Route, text: string, onLine: (line: Line) => void = () => {}): Promise<void> {
  const url = urlOf(route);
  const body = await route.encoding.write(text);
  let rest = "";
  let done = false;
  const hear = (data: string): void => {
    const lines = (rest + data).split("\n");
    rest = lines.pop()!;
    for (const line of lines.map((each): Line => JSON.parse(each))) {
      done ||= line.done === true;
      onLine(line);
    }
  };

  if (route.by === "beacon") {
    if (!navigator.sendBeacon(url, body)) throw new Error("The beacon was refused.");
  } else if (route.by === "socket") {
    const socket = await socketFor(route);
    await new Promise<void>((resolve, reject) => {
      socket.onmessage = ({ data }) => (hear(data), done && resolve());
      socket.onclose = () => reject(new Error("The socket closed."));
      socket.send(body as string);
    });
  } else if (route.by === "xhr") {
    const request = new XMLHttpRequest();
    let heard = 0;
    const progress = (): void => hear(request.responseText.slice(heard, (heard = request.responseText.length)));
    await new Promise((resolve, reject) => {
      Object.assign(request, { onprogress: progress, onload: () => resolve(progress()), onerror: reject });
      request.open("POST", url);
      request.send(body as XMLHttpRequestBodyInit);
    });
  } else {
    const init = { method: "POST", body };
    const response = await (route.by === "query"
      ? fetch(`${url}?${body}`)
      : route.by === "request"
        ? fetch(new Request(url, init))
        : fetch(url, init));
    const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
    for (let read = await reader.read(); !read.done; read = await reader.read()) hear(read.value);
  }
}

/** For requests that a site makes in passing, and whose failure it ignores. */
export const upload = (route: Route, text: string): void => void transmit(route, text).catch(() => undefined);
