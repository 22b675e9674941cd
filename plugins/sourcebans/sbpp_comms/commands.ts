import { adminCommand, argument, ArgumentError, optional, playerCommand, rest } from "typepawn/std";
import { targets, withDefault } from "typepawn/std";
import { isMeantAsLength, lengthWords } from "../common/lengths";
import { bothTypes } from "./block";
import { config, parseBlockLength } from "./config";
import { impose } from "./impose";
import { lift } from "./lift";
import { measures } from "./measures";
import { showImposeMenu, showLiftMenu } from "./menus";
import { phrases } from "./phrases";
import { longestBlock } from "./state";
import { noticeOf, tagged } from "./wording";

const target = targets({ humansOnly: true });
/** A word that is no length starts the reason, unless it was meant as one, like `1.5h` or `30 seconds`. */
const minutes = optional(
  argument((line): number | undefined => {
    const start = line.position;
    const text = lengthWords(line);
    const length = parseBlockLength(text);
    if (length === undefined && isMeantAsLength(text)) throw new ArgumentError();
    if (length === undefined) line.position = start;
    return length;
  }),
);
const reason = withDefault(rest(), "");

for (const measure of measures) {
  adminCommand(
    `sm_${measure.name}`,
    {
      flag: "chat",
      description: `Takes away a player's ${measure.what}`,
      takeOver: true,
      withoutArgs: (admin) => showImposeMenu(admin, measure),
      args: { target, minutes, reason },
    },
    (admin, args) => {
      impose({ admin, measure, minutes: args.minutes ?? config().defaultLength, reason: args.reason }, args.target);
    },
  );

  adminCommand(
    `sm_un${measure.name}`,
    {
      flag: "chat",
      description: `Gives back a player's ${measure.what}`,
      takeOver: true,
      withoutArgs: (admin) => showLiftMenu(admin, measure),
      args: { target, reason },
    },
    (admin, args) => lift(admin, measure, args.target, args.reason),
  );
}

playerCommand("sm_comms", { description: "Shows your own mutes and gags" }, (player) => {
  let count = 0;
  for (const type of bothTypes) {
    const block = longestBlock(player, type);
    if (block === undefined) continue;
    player.tell(tagged(noticeOf(block)));
    count++;
  }
  if (count === 0) player.tell(tagged(phrases.youAreNotBlocked()));
});
