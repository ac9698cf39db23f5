import type { Page } from "puppeteer-core";

/** The longest time that the page's thread was kept from a 0 ms timer while `work` ran, by the page or by us. */
export async function longestStall(page: Page, work: () => Promise<unknown>) {
  const watch = await page.evaluateHandle(() => {
    const state = { longest: 0, on: true };
    const tick = (last: number) => {
      const now = performance.now();
      state.longest = Math.max(state.longest, now - last);
      if (state.on) setTimeout(tick, 0, now);
    };
    tick(performance.now());
    return state;
  });
  await work();
  return watch.evaluate((state) => Object.assign(state, { on: false }).longest);
}

/** The length of each unbroken run of our code while `work` ran, with the layout that it forced. Chrome only. */
export async function ourTasks(page: Page, work: () => Promise<unknown>) {
  const cdp = await page.createCDPSession();
  await cdp.send("Profiler.enable");
  await cdp.send("Profiler.setSamplingInterval", { interval: 500 });
  await cdp.send("Profiler.start");
  await work();
  const { nodes, samples = [], timeDeltas = [] } = (await cdp.send("Profiler.stop")).profile;

  const byId = new Map(nodes.map((node) => [node.id, node]));
  const ours = new Set<number>();
  const visit = (id: number, inOurs: boolean) => {
    const { callFrame, children = [] } = byId.get(id)!;
    // The wire's hooks call back into the site, whose time is its own.
    const isOurs = callFrame.url ? callFrame.url.startsWith("chrome-extension:") : inOurs;
    if (isOurs) ours.add(id);
    for (const child of children) visit(child, isOurs);
  };
  visit(nodes[0]!.id, false);

  const tasks = [0];
  for (const [index, id] of samples.entries()) {
    if (ours.has(id)) tasks[tasks.length - 1]! += timeDeltas[index]! / 1000;
    else if (tasks.at(-1)) tasks.push(0);
  }
  return tasks.filter(Boolean);
}
