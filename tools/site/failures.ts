const causes: Record<string, string | undefined> = {
  ECONNREFUSED: "nothing listens on that port",
  ENOTFOUND: "there is no such host",
  EAI_AGAIN: "the host's name could not be looked up",
  ETIMEDOUT: "the server does not answer",
  EHOSTUNREACH: "the host cannot be reached",
  ECONNRESET: "the connection was lost",
  EPIPE: "the connection was lost",
};

export const answerSeconds = 30;

/** An error of a connection, in plain words and with what was being done. */
export function failureTo(deed: string, error: unknown): Error {
  const { code, message } = error as NodeJS.ErrnoException;
  return new Error(`could not ${deed}: ${causes[code ?? ""] ?? message}`, { cause: error });
}
