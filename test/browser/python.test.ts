import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { exchange, pressSideNote, sideNotes } from "./harness/replies";
import { useSharedSession } from "./harness/session";

const session = useSharedSession();

async function endsOf(programs: string[]) {
  await session.setPolicy({ rules: { "output.run_code": "warn" } });
  const tab = await session.open();
  await exchange(session, tab, programs.map((code) => `\`\`\`python\n${code}\n\`\`\``).join("\n"));
  const ends = [];
  for (const index of programs.keys()) {
    const shown = async () => (await sideNotes(tab))[index]!.replace(/^.*Run safely(?:Running…)?/, "");
    await pressSideNote(tab, index);
    await expect.poll(shown).not.toBe("");
    ends.push(await shown());
  }
  return ends;
}

test("Python runs, names a module that it lacks, and is ended at the limits", async () => {
  const programs = [
    "print(6 * 7, '<b>')",
    "import pandas",
    "while True: pass",
    "kept = []\nwhile True: kept.append(bytearray(8000000))",
  ];
  expect(await endsOf(programs)).toEqual([
    "42 <b>",
    "Stopped: it needs pandas, which is not available here.",
    "Stopped: it ran for more than 5 seconds.",
    "Stopped: it needed more than 128 MB of memory.",
  ]);
});

test("Python has no way to a server, the page or storage", async () => {
  const heard: unknown[] = [];
  const server = createServer((request, response) => response.end(String(heard.push(request.url))));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/way-out`;
  const ways = [
    `js.fetch("${address}")`,
    `js.eval("fetch('${address}')")`,
    "js.XMLHttpRequest",
    "js.WebSocket",
    "js.postMessage",
    "js.indexedDB",
    "js.globalThis",
    "jsffi.to_js([]).constructor",
    "__import__('socket')",
    `open("${address}")`,
    "open('/manifest.json')",
  ];
  const attempts = ways.map((way) => `try:\n  ${way}\n  print("open")\nexcept Exception:\n  print("shut")`);
  expect(await endsOf([["import js, jsffi", ...attempts].join("\n")])).toEqual([ways.map(() => "shut").join("\n")]);

  // The server would have heard: it does of a page that asks.
  await (await session.newTab()).page.goto(`${address}-control`);
  expect(heard.filter((url) => url !== "/favicon.ico")).toEqual(["/way-out-control"]);
});
