// The thirteen factors: where each value comes from, and what it must be.
import { type IntCvar, ownsApp, type Phrase } from "typepawn/std";
import { isDonor } from "./donors";
import type { Dossier } from "./dossier";
import { TrustFactors } from "./flags";
import { premiumApp } from "./game";
import { historyOf } from "./history";
import { phrases } from "./phrases";
import { minutesOf } from "./playtime";
import { settings } from "./settings";
import { Check, type Facts, isOn } from "./steam/checks";

export interface Factor {
  readonly flag: TrustFactors;
  readonly label: Phrase;
  /** Undefined if it is not checked, or the answer is not in. */
  readonly value: (dossier: Dossier) => number | undefined;
  readonly needs: "yes" | "no" | "at least" | "at most";
  readonly limit?: IntCvar;
}

function asNumber(answer: boolean | undefined): number | undefined {
  return answer === undefined ? undefined : answer ? 1 : 0;
}

function steam({ account }: Dossier, check: Check): Facts | undefined {
  return isOn(check) ? account?.answers.get(check) : undefined;
}

/** A private profile hides the day that it was made, but may still show a badge for its years. */
function isOld(dossier: Dossier): boolean | undefined {
  return steam(dossier, Check.Badges)?.isOld || steam(dossier, Check.Profile)?.isOld;
}

export const factors: readonly Factor[] = [
  {
    flag: TrustFactors.TrustPlaytime,
    label: phrases.playtime(),
    value: ({ player }) => minutesOf(player),
    needs: "at least",
    limit: settings.leastMinutes,
  },
  {
    flag: TrustFactors.TrustPremium,
    label: phrases.premium(),
    value: ({ player }) => (premiumApp === undefined ? undefined : asNumber(ownsApp(player, premiumApp))),
    needs: "yes",
  },
  {
    flag: TrustFactors.TrustDonorFlag,
    label: phrases.donor(),
    value: ({ player }) => asNumber(isDonor(player)),
    needs: "yes",
  },
  {
    flag: TrustFactors.TrustCProfilePublic,
    label: phrases.isPublic(),
    value: (dossier) => asNumber(steam(dossier, Check.Profile)?.isPublic),
    needs: "yes",
  },
  {
    flag: TrustFactors.TrustCProfileSetup,
    label: phrases.isSetUp(),
    value: (dossier) => asNumber(steam(dossier, Check.Profile)?.isSetUp),
    needs: "yes",
  },
  {
    flag: TrustFactors.TrustCProfileLevel,
    label: phrases.steamLevel(),
    value: (dossier) => steam(dossier, Check.Badges)?.level,
    needs: "at least",
    limit: settings.leastLevel,
  },
  {
    flag: TrustFactors.TrustCProfileGametime,
    label: phrases.hours(),
    value: (dossier) => steam(dossier, Check.Hours)?.hours,
    needs: "at least",
    limit: settings.leastHours,
  },
  {
    flag: TrustFactors.TrustCProfileAge,
    label: phrases.isOld(),
    value: (dossier) => asNumber(isOld(dossier)),
    needs: "yes",
  },
  {
    flag: TrustFactors.TrustCProfilePoCBadge,
    label: phrases.badge(),
    value: (dossier) => steam(dossier, Check.Badges)?.badge,
    needs: "at least",
    limit: settings.leastBadge,
  },
  {
    flag: TrustFactors.TrustNoVACBans,
    label: phrases.vacBan(),
    value: (dossier) => asNumber(steam(dossier, Check.Bans)?.hasVacBan),
    needs: "no",
  },
  {
    flag: TrustFactors.TrustNotEconomyBanned,
    label: phrases.tradeBan(),
    value: (dossier) => asNumber(steam(dossier, Check.Bans)?.hasTradeBan),
    needs: "no",
  },
  {
    flag: TrustFactors.TrustSBPPGameBan,
    label: phrases.bans(),
    value: ({ player }) => historyOf(player)?.bans,
    needs: "at most",
    limit: settings.mostBans,
  },
  {
    flag: TrustFactors.TrustSBPPCommBan,
    label: phrases.blocks(),
    value: ({ player }) => historyOf(player)?.blocks,
    needs: "at most",
    limit: settings.mostBlocks,
  },
];

export function isMet({ needs, limit }: Factor, value: number): boolean {
  if (limit === undefined) return value === (needs === "yes" ? 1 : 0);
  return needs === "at least" ? value >= limit.value : value <= limit.value;
}
