import { settings } from "../settings";

/** What can be asked about an account. The values are the bits that the PHP script takes. */
export enum Check {
  Profile = 1,
  Badges = 2,
  Hours = 4,
  Bans = 8,
}

export const checks: readonly Check[] = [Check.Profile, Check.Badges, Check.Hours, Check.Bans];

/** The answer to one check. The cache holds it as JSON, so a field keeps its name and meaning for good. */
export interface Facts {
  isPublic?: boolean;
  isSetUp?: boolean;
  isOld?: boolean;
  level?: number;
  badge?: number;
  hours?: number;
  hasVacBan?: boolean;
  hasTradeBan?: boolean;
}

export function isOn(check: Check): boolean {
  if (check === Check.Profile) return settings.checkProfile.value;
  if (check === Check.Badges) return settings.checkBadges.value;
  return check === Check.Hours ? settings.checkHours.value : settings.checkBans.value;
}
