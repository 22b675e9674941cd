/**
 * What speaks for a player. A flag that the server does not check, or could not check, is not set.
 * @api
 */
export enum TrustFactors {
  UNTRUSTED = 0,
  /** t: enough minutes on the servers. */
  TrustPlaytime = 1,
  /** f: owns the paid version of a free game. */
  TrustPremium = 2,
  /** d: has a donor's admin flag or group. */
  TrustDonorFlag = 4,
  /** p: the Steam profile is public. */
  TrustCProfilePublic = 8,
  /** s: the Steam profile has been set up. */
  TrustCProfileSetup = 16,
  /** l: a high enough Steam level. */
  TrustCProfileLevel = 32,
  /** g: enough hours in this game. */
  TrustCProfileGametime = 64,
  /** o: the account is at least 30 days old. */
  TrustCProfileAge = 128,
  /** b: a high enough community badge. */
  TrustCProfilePoCBadge = 256,
  /** v: Steam knows of no VAC ban. */
  TrustNoVACBans = 512,
  /** e: Steam knows of no trade ban or probation. */
  TrustNotEconomyBanned = 1024,
  /** a: few enough bans in SourceBans. */
  TrustSBPPGameBan = 2048,
  /** c: few enough mutes and gags in SourceBans. */
  TrustSBPPCommBan = 4096,
}

/** In the order of their bits. */
export const LETTERS = "tfdpslgobveac";

export function countOf(flags: number): number {
  let count = 0;
  for (let bit = 0; bit < LETTERS.length; bit++) count += (flags >> bit) & 1;
  return count;
}

export function lettersOf(flags: number): string {
  let letters = "";
  for (let bit = 0; bit < LETTERS.length; bit++) if (((flags >> bit) & 1) === 1) letters += LETTERS[bit];
  return letters;
}

/** Reads from `start` up to the first byte that is no flag's letter. */
export function readLetters(text: string, start: number): { flags: number; end: number } {
  let flags = 0;
  let end = start;
  for (; end < text.length && LETTERS.includes(text[end]); end++) flags |= 1 << LETTERS.indexOf(text[end]);
  return { flags, end };
}
