// Sends what waits in the outbox. Any number of panel processes may do so at once.
import { setTimeout as pause } from "node:timers/promises";
import { isOutage } from "../../db/errors.ts";
import { announceArrivals } from "../../network/arrivals.ts";
import { claimMessage, recordFailure, recordSent, type Message } from "../../network/outbox.ts";
import { readSettings } from "../../network/settings.ts";
import type { Panel } from "../core/panel.ts";
import { sendToDiscord } from "./discord.ts";
import { sendMail } from "./mail.ts";

const senders = { discord: sendToDiscord, mail: sendMail };
const secondsBetweenRounds = 5;

/** Stops at the first failure that may pass, so that a service that is down is not pressed. */
async function drain({ db, url }: Panel, channel: Message["channel"], signal?: AbortSignal): Promise<void> {
  while (!signal?.aborted) {
    const message = await claimMessage(db, channel);
    if (!message) return;
    const failure = await senders[channel](message, await readSettings(db), url);
    await (failure ? recordFailure(db, message, failure) : recordSent(db, message));
    if (failure && !failure.final) return;
  }
}

/** One round. */
export async function sendNotices(panel: Panel, signal?: AbortSignal): Promise<void> {
  await announceArrivals(panel.db, panel.url.href);
  const ends = await Promise.allSettled([drain(panel, "discord", signal), drain(panel, "mail", signal)]);
  for (const end of ends) if (end.status === "rejected") throw end.reason;
}

/** `stop` waits for the message that is under way. */
export function startNotices(panel: Panel): { stop(): Promise<void> } {
  const stopping = new AbortController();
  const { signal } = stopping;
  const running = (async (): Promise<void> => {
    while (!signal.aborted) {
      await sendNotices(panel, signal).catch((error: Error) => {
        if (!isOutage(error)) panel.log(`Sending notices: ${error.stack}`);
      });
      await pause(secondsBetweenRounds * 1000, undefined, { signal, ref: false }).catch(() => {});
    }
  })();
  return {
    stop() {
      stopping.abort();
      return running;
    },
  };
}
