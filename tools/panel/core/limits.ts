// How often things may be tried.
import { countTry, type Limit } from "../../network/throttle.ts";
import { networkOf } from "./client-address.ts";
import { Halt } from "./route.ts";
import type { Visit } from "./visit.ts";

const minute = 60;
const hour = 3600;

const limits = {
  /** By address and name together, so that a stranger's guesses lock out only the stranger. */
  passwordHere: { most: 5, seconds: 10 * minute },
  anyPasswordHere: { most: 30, seconds: 10 * minute },
  /** Against guesses from many addresses. It spares those at which the admin has been before. */
  passwordAnywhere: { most: 50, seconds: hour },
  steam: { most: 30, seconds: 10 * minute },
  lostPassword: { most: 5, seconds: hour },
  resetMail: { most: 3, seconds: hour },
  report: { most: 5, seconds: hour },
  /** From everyone together, so that strangers cannot fill the disk in a day. */
  reportFiles: { most: 50, seconds: 24 * hour },
  appeal: { most: 5, seconds: hour },
  /** It reads every ban. */
  export: { most: 10, seconds: 10 * minute },
  /** Every post of a public form, whether it is stored or not. */
  publicPost: { most: 30, seconds: hour },
};

export type LimitName = keyof typeof limits;

export function limitFor(kind: LimitName, ...subject: (string | number)[]): Limit {
  return { ...limits[kind], name: [kind, ...subject].join(" ") };
}

export function limitHere(visit: Visit, kind: LimitName, ...subject: string[]): Limit {
  return limitFor(kind, networkOf(visit.address), ...subject);
}

/** Counts a try, and refuses one too many. In a transaction, a try that is taken back does not count. */
export async function throttle(visit: Visit, limit: Limit, db = visit.db): Promise<void> {
  const seconds = await countTry(db, limit);
  if (seconds > 0) throw new Halt(429, visit.text.failure.wait(Math.ceil(seconds / minute)), seconds);
}
