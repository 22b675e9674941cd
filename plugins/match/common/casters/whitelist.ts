// Who may register themselves.
import { rules } from "./rules";

export const MOST_WHITELISTED = 1000;

const accounts = new Set<number>();
/** Whether the list is enforced under rules that leave registration open without one. */
let enforced = false;

export function whitelistedAccounts(): ReadonlySet<number> {
  return accounts;
}

export function maySelfRegister(account: number): boolean {
  return accounts.has(account) || (rules().openUntilWhitelisted && !enforced);
}

export function addToWhitelist(account: number): "added" | "present" | "full" {
  enforced = true;
  if (accounts.has(account)) return "present";
  if (accounts.size >= MOST_WHITELISTED) return "full";
  accounts.add(account);
  return "added";
}

/** Whether it was on the list. */
export function removeFromWhitelist(account: number): boolean {
  const removed = accounts.delete(account);
  if (accounts.size === 0) enforced = false;
  return removed;
}

export function reopenRegistration(): void {
  enforced = false;
}
