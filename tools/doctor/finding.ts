export interface Finding {
  /** A problem breaks something now; a warning may, or could not be ruled out. */
  level: "problem" | "warning" | "ok";
  check: "sourcemod" | "permissions" | "plugins" | "configs" | "database" | "server" | "outbox";
  message: string;
  fix?: string;
}

interface Reporter {
  problem(message: string, fix: string): Finding;
  warning(message: string, fix: string): Finding;
  ok(message: string): Finding;
}

export function findingsOf(check: Finding["check"]): Reporter {
  return {
    problem: (message, fix) => ({ level: "problem", check, message, fix }),
    warning: (message, fix) => ({ level: "warning", check, message, fix }),
    ok: (message) => ({ level: "ok", check, message }),
  };
}
