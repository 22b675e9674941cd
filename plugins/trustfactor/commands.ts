import { adminCommand, logAction, markup, type Phrase, player, type Text } from "typepawn/std";
import { type Dossier, dossierOf } from "./dossier";
import { type Factor, factors } from "./factors";
import { countOf, lettersOf } from "./flags";
import { phrases } from "./phrases";
import { rateAfresh } from "./rating";

function wordValue({ needs, limit }: Factor, value: number): Text {
  if (limit === undefined) return value === 1 ? phrases.yes() : phrases.no();
  return needs === "at least" ? phrases.atLeast(value, limit.value) : phrases.atMost(value, limit.value);
}

/** The sign says in a console what the colour says in chat. */
function lineOf(factor: Factor, dossier: Dossier): Phrase {
  const { flag, label } = factor;
  const value = factor.value(dossier);
  if (value === undefined) return markup`? ${lettersOf(flag)}  ${label}: ${phrases.unknown()}`;
  const line = markup`${lettersOf(flag)}  ${label}: ${wordValue(factor, value)}`;
  return (dossier.granted & flag) !== 0 ? markup`{olive}+ ${line}` : markup`{green}- ${line}`;
}

adminCommand(
  "sm_checktrust",
  {
    flag: "generic",
    description: "Shows what a player's trust level rests on",
    args: { player: player({ humansOnly: true, ignoreImmunity: true }) },
  },
  (admin, { player: target }) => {
    const dossier = dossierOf(target);
    if (dossier === undefined || !dossier.isRated) return admin.reply(phrases.notRated(target.name));
    admin.reply(phrases.heading(target.name));
    for (const factor of factors) admin.reply(lineOf(factor, dossier));
    admin.reply(phrases.level(countOf(dossier.granted), factors.length));
  },
);

adminCommand("sm_reload_playertrust", { flag: "ban", description: "Rates everyone afresh" }, (admin) => {
  logAction(admin, undefined, "reloaded everyone's trust factors");
  admin.reply(phrases.reloading());
  rateAfresh();
});
