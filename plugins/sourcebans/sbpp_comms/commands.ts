import { adminCommand, maybe, parsed, playerCommand, rest, targets, withDefault } from "typepawn/std";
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
const minutes = maybe(parsed(parseBlockLength, (word) => word));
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
