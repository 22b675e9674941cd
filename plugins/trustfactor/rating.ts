// When players are rated, and what other plugins are told.
import { OnConfigsExecuted, OnRebuildAdminCache, viewAs } from "typepawn/sourcemod";
import { areCookiesLoaded, every, onCookiesLoaded, onPlayerAdminCheck, unixTime } from "typepawn/std";
import { type Dossier, dossierOf, dossiers, openDossier } from "./dossier";
import { factors, isMet } from "./factors";
import type { TrustFactors } from "./flags";
import { OnClientTrustFactorChanged, OnClientTrustFactorLoaded } from "./forwards";
import { forgetHistories, retryHistory, seekHistory } from "./history";
import { announceNews, onNews } from "./news";
import { countMinute } from "./playtime";
import { saveRatings } from "./saved-ratings";
import { onSettingsChange } from "./settings";
import { accountOf, forgetAccounts } from "./steam/accounts";
import { isAwaited, lookUp } from "./steam/lookups";

/** After this long a player is rated by what is in. The rest then comes as a change. */
const PATIENCE_SECONDS = 15;
/** Nothing tells of admin rights that another plugin gives or takes, so they are looked at this often. */
const ROUND_SECONDS = 5;

/** After a late load, players are there before the settings are. */
let isConfigured = false;

function isReady({ player, account, opened }: Dossier, awaitsHistory: boolean): boolean {
  const awaitsSteam = account !== undefined && isAwaited(account);
  return (areCookiesLoaded(player) && !awaitsHistory && !awaitsSteam) || unixTime() - opened >= PATIENCE_SECONDS;
}

function rate(dossier: Dossier): void {
  const { player, isRated, granted: before } = dossier;
  let granted = 0;
  let checked = 0;
  for (const factor of factors) {
    const value = factor.value(dossier);
    if (value !== undefined) checked |= factor.flag;
    if (value !== undefined && isMet(factor, value)) granted |= factor.flag;
  }
  if (granted !== before || checked !== dossier.checked) dossier.isSaved = false;
  dossier.granted = viewAs<TrustFactors>(granted);
  dossier.checked = checked;
  dossier.isRated = true;
  if (!isRated) OnClientTrustFactorLoaded(player.index, dossier.granted);
  else if (granted !== before) OnClientTrustFactorChanged(player.index, before, dossier.granted);
}

function review(): void {
  if (!isConfigured) return;
  const present = dossiers();
  lookUp(present.map(({ account }) => account).filter((account) => account !== undefined));
  for (const dossier of present) {
    // A plugin that heard of the last one may have removed this one.
    if (dossierOf(dossier.player) !== dossier) continue;
    const awaitsHistory = seekHistory(dossier.player);
    if (dossier.isRated || isReady(dossier, awaitsHistory)) rate(dossier);
  }
}

/** Drops what is known, and asks Steam rather than the cache. */
export function rateAfresh(): void {
  forgetAccounts();
  forgetHistories();
  for (const { player, account } of dossiers()) {
    if (account !== undefined) accountOf(account.id).hasTriedCache = true;
    openDossier(player);
  }
  announceNews();
}

onNews(review);
onSettingsChange(announceNews);
onCookiesLoaded(() => announceNews());
OnRebuildAdminCache(() => announceNews());

OnConfigsExecuted(() => {
  isConfigured = true;
  announceNews();
});

onPlayerAdminCheck((player) => {
  if (player.isBot) return;
  if (dossierOf(player) === undefined) openDossier(player);
  announceNews();
});

every(ROUND_SECONDS, () => {
  review();
  void saveRatings();
});

every(60, () => {
  for (const { player } of dossiers()) {
    countMinute(player);
    retryHistory(player);
  }
  announceNews();
});
