import { loadavg } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import type { Row } from "../row.ts";
import type { Address } from "./pages.ts";
import type { PanelProcess } from "./process.ts";

const load = { perSecond: 200, seconds: 5, megabytes: 200 };
const count = load.perSecond * load.seconds;

export const quantile = (values: number[], share: number): number =>
  [...values].sort((a, b) => a - b)[Math.floor(values.length * share)];

/** The pages in turn. One in ten is another search or page of its kind, and the others repeat one. */
function addressAt(kinds: Address[][], sent: number): Address {
  const addresses = kinds[sent % kinds.length];
  return addresses[sent % 10 === 0 ? Math.floor(sent / 10 / kinds.length) % addresses.length : 0];
}

/** A parameter that means nothing keeps the panel from sending a page again. */
export function unrepeated(address: Address, number: number): Address {
  return { ...address, path: `${address.path}${address.path.includes("?") ? "&" : "?"}n=${number}` };
}

/** Requests are sent on time whether or not the earlier ones were answered, as visitors send them. */
async function paced(panel: PanelProcess, work: string, next: (sent: number) => Address): Promise<Row[]> {
  const [before, start] = [await panel.usage(), performance.now()];
  const answers: Promise<number>[] = [];
  for (let sent = 0; sent < count; sent++) {
    const early = start + (sent * 1000) / load.perSecond - performance.now();
    if (early > 0) await sleep(early);
    answers.push(panel.time(next(sent)));
    // A panel that falls behind shows in the rate, and not as thousands of open connections.
    await answers.at(-100);
  }
  const waits = await Promise.all(answers);
  const seconds = (performance.now() - start) / 1000;
  const cpuSeconds = (await panel.usage()).cpuSeconds - before.cpuSeconds;
  const note = `(${Math.round(count / seconds)} a second answered, load ${loadavg()[0].toFixed(1)})`;
  return [
    { work, unit: `s for ${count}`, ours: seconds, limit: load.seconds + 0.25, note },
    { work, unit: "ms of CPU each", ours: (cpuSeconds * 1000) / count, limit: 1000 / load.perSecond },
    { work, unit: "ms, 99th percentile", ours: quantile(waits, 0.99) },
  ];
}

export async function underLoad(panel: PanelProcess, kinds: Address[][]): Promise<Row[]> {
  const anew = (sent: number): Address => unrepeated(addressAt(kinds, sent), sent);
  // Node compiles what runs often, once.
  for (let sent = 0; sent < count; sent++) await panel.time(unrepeated(kinds[sent % kinds.length][0], -sent));
  const work = `${load.perSecond} requests a second`;
  return [
    ...(await paced(panel, work, (sent) => addressAt(kinds, sent))),
    ...(await paced(panel, `${work}, none reused`, anew)),
    { work, unit: "peak MB", ours: (await panel.usage()).peakMegabytes, limit: load.megabytes },
  ];
}
