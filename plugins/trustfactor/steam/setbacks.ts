import { FetchError, type FetchResponse, parseInteger } from "typepawn/std";

/** Why a call gave no answer. */
export class Setback extends Error {
  constructor(
    message: string,
    /** Whether any other call would fare the same. Otherwise it may be this player's account that is at fault. */
    readonly isGeneral: boolean,
    /** What the other side asked for, or 0. */
    readonly waitSeconds = 0,
    readonly status = 0,
  ) {
    super(message);
  }
}

export const TOO_MANY_REQUESTS = 429;

/** The body is left out, since an error page may repeat the address with the key. */
export function refusal(response: FetchResponse, isGeneral: boolean, advice = ""): Setback {
  const wait = parseInteger(response.header("Retry-After") ?? "") ?? 0;
  return new Setback(`the answer has the status ${response.status}${advice}`, isGeneral, wait, response.status);
}

/** A parser's message quotes the text, so it too is left out. */
export function setbackOf(error: unknown): Setback {
  if (error instanceof Setback) return error;
  if (error instanceof FetchError)
    return new Setback(error.message, error.kind !== "too large" && error.kind !== "unreadable");
  return new Setback("the answer is not in the expected form", false);
}
