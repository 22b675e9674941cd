const INDIVIDUAL_BASE = 0x0110000100000000n;

/** The account number in a Steam2, Steam3 or 64-bit ID, or undefined for anything else. */
export function accountOf(id: string): number | undefined {
  const steam2 = /^STEAM_\d:([01]):(\d+)$/.exec(id);
  if (steam2) return Number(steam2[2]) * 2 + Number(steam2[1]);
  const steam3 = /^\[U:\d:(\d+)(:\d+)?\]$/.exec(id);
  if (steam3) return Number(steam3[1]);
  const account = /^\d{17}$/.test(id) ? BigInt(id) - INDIVIDUAL_BASE : 0n;
  return account > 0n && account <= 0xffffffffn ? Number(account) : undefined;
}

export function steam2(account: number, universe = 1): string {
  return `STEAM_${universe}:${account % 2}:${Math.floor(account / 2)}`;
}

export function steam3(account: number): string {
  return `[U:1:${account}]`;
}

export function steam64(account: number): string {
  return String(INDIVIDUAL_BASE + BigInt(account));
}
