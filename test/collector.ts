import { once } from "node:events";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { expect } from "vitest";

// OpenTelemetry's own message definitions, as its SDK ships them.
const { ExportLogsServiceRequest } = createRequire(import.meta.url)(
  "@opentelemetry/otlp-transformer/build/src/generated/root.js",
).opentelemetry.proto.collector.logs.v1;

interface Value {
  stringValue?: string;
  arrayValue?: { values: Value[] };
}
interface Request {
  resourceLogs: { scopeLogs: { logRecords: { attributes: { key: string; value: Value }[] }[] }[] }[];
}

/** A body that survives the trip through protobuf has no unknown field, and no value of the wrong type. */
function expectValid(body: Request) {
  const message = ExportLogsServiceRequest.fromObject(body);
  expect(ExportLogsServiceRequest.verify(message)).toBeNull();
  const decoded = ExportLogsServiceRequest.decode(ExportLogsServiceRequest.encode(message).finish());
  expect(ExportLogsServiceRequest.toObject(decoded, { longs: String })).toEqual(body);
}

const plain = ({ stringValue, arrayValue }: Value): unknown => stringValue ?? arrayValue?.values.map(plain);

/** An OTLP/HTTP receiver on loopback. `answers` are given, in order, before it accepts anything. */
export async function startCollector() {
  const collector = {
    endpoint: "",
    events: [] as Record<string, unknown>[],
    requests: [] as { time: number; body: string; authorization?: string }[],
    answers: [] as { status: number; headers?: Record<string, string>; body?: object }[],
    faults: [] as unknown[],
    up: async () => void (await once(server.listen(port, "127.0.0.1"), "listening")),
    async down() {
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
  const server = createServer(async (request, response) => {
    const cors = { "access-control-allow-origin": "*", "access-control-allow-headers": "authorization, content-type" };
    if (request.method === "OPTIONS") return void response.writeHead(204, cors).end();
    const body = await text(request);
    const answer = collector.answers.shift() ?? { status: 200 };
    collector.requests.push({ time: Date.now(), body, authorization: request.headers.authorization });
    try {
      expect([request.method, request.url, request.headers["content-type"]]).toEqual([
        "POST",
        "/v1/logs",
        "application/json",
      ]);
      const parsed = JSON.parse(body) as Request;
      expectValid(parsed);
      const records =
        answer.status === 200
          ? parsed.resourceLogs.flatMap(({ scopeLogs }) => scopeLogs.flatMap(({ logRecords }) => logRecords))
          : [];
      collector.events.push(
        ...records.map(({ attributes }) => Object.fromEntries(attributes.map(({ key, value }) => [key, plain(value)]))),
      );
    } catch (fault) {
      collector.faults.push(fault);
    }
    response
      .writeHead(answer.status, { ...cors, ...answer.headers, "content-type": "application/json" })
      .end(JSON.stringify(answer.body ?? {}));
  });
  let port = 0;
  await collector.up();
  port = (server.address() as AddressInfo).port;
  collector.endpoint = `http://127.0.0.1:${port}/v1/logs`;
  return collector;
}
