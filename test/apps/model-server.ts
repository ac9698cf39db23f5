import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";

interface Message {
  role: string;
  content: string | { text?: string }[];
}

export interface Model {
  url: string;
  /** The person's last message in each request for a reply. */
  received: string[];
  /** Each of those requests whole, with its system prompt, history and files. */
  requests: string[];
  isReplying(): boolean;
  close(): void;
}

const CHUNK_MS = 10;

const textOf = ({ content }: Message) =>
  typeof content === "string" ? content : content.map(({ text }) => text ?? "").join("");

/** A message that starts with "show" gets its placeholders back as prose, a table and code. Any other is repeated. */
function replyTo(message: string) {
  const [first, second] = message.replaceAll("\\", "").match(/\[[A-Z_]+_\d+\]/g) ?? [];
  if (!message.startsWith("show")) return `You said: ${message.slice(0, 200)}`;
  return [
    `Write to **${first}** about ${second}`,
    `| Field | Value |\n|---|---|\n| Mail | ${first} |\n| Card | ${second} |`,
    `\`\`\`python\nmail = "${first}"\npay(mail)  # ${second}\n\`\`\``,
    "That is all.",
  ].join("\n\n");
}

/** Speaks as much of OpenAI's API as chat applications need, on loopback. */
export async function startModel(): Promise<Model> {
  const received: string[] = [];
  const requests: string[] = [];
  let replying = 0;
  const server = createServer(async (request, response) => {
    const answer = (body: object) => response.setHeader("content-type", "application/json").end(JSON.stringify(body));
    if (request.url?.endsWith("/models")) return answer({ object: "list", data: [{ id: "echo", object: "model" }] });
    if (request.url?.endsWith("/embeddings")) {
      const { input } = (await json(request)) as { input: string | string[] };
      return answer({ data: [input].flat().map((_, index) => ({ index, embedding: [1, 0, 0] })) });
    }
    if (!request.url?.endsWith("/chat/completions")) return response.writeHead(404).end();

    const { messages, stream } = (await json(request)) as { messages: Message[]; stream?: boolean };
    const head = { id: "reply", created: 0, model: "echo" };
    // Applications ask for titles and tags without a stream.
    if (!stream) return answer({ ...head, choices: [{ index: 0, message: { role: "assistant", content: "{}" } }] });
    const message = textOf(messages.findLast(({ role }) => role === "user")!);
    received.push(message);
    requests.push(messages.map((each) => `${each.role}: ${textOf(each)}`).join("\n"));

    const say = (choice: object) =>
      response.write(`data: ${JSON.stringify({ ...head, object: "chat.completion.chunk", choices: [choice] })}\n\n`);
    replying++;
    response.writeHead(200, { "content-type": "text/event-stream" });
    for (const content of replyTo(message).match(/[^]{1,7}/gu) ?? []) {
      say({ index: 0, delta: { content } });
      await sleep(CHUNK_MS);
    }
    say({ index: 0, delta: {}, finish_reason: "stop" });
    response.end("data: [DONE]\n\n");
    replying--;
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1`,
    received,
    requests,
    isReplying: () => replying > 0,
    close: () => server.close().closeAllConnections(),
  };
}
