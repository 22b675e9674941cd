import { plugin } from "typepawn/sourcemod";
import { connectedPlayers, hasMenuOpen, Panel, playSound, runAs, serverCommand, showMenu } from "typepawn/std";

plugin({ name: "Players" });

const panel = new Panel();
panel.setLines(["on the panel"]);

serverCommand("try_everything", {}, () => {
  for (const player of connectedPlayers()) {
    player.tell("to chat");
    player.hint("as a hint");
    player.centerText("in the centre");
    player.print("to the console");
    runAs(player, "wave");
    playSound("beep.wav", [player]);
    panel.show(player);
    showMenu(player, { title: "A menu", items: [{ label: "An item" }] });
    const facts = [player.alive, player.isAdmin, player.can("ban"), player.canTarget(player), hasMenuOpen(player)];
    const state = player.connected ? "connected" : "gone";
    console.log(`${player.name}: ${state}, team ${player.team}${facts.includes(true) ? ", and more" : ""}`);
  }
});
