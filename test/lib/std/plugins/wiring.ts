import { CreateEvent, GetLanguageByCode, plugin, SetClientLanguage } from "typepawn/sourcemod";
import {
  adminCommand,
  beforeEvent,
  type Flag,
  flagBit,
  humans,
  loadPhrases,
  nextFrame,
  onEvent,
  onPlayerAuthorized,
  onPlayerConnect,
  Panel,
  type Phrase,
  playerCommand,
  printable,
  serverCommand,
  showMenu,
} from "typepawn/std";

plugin({ name: "Wiring" });

const phrases = loadPhrases<{
  fixed(): Phrase;
  inOrder(who: string | Phrase, count: number, share: float): Phrase;
  firstOnly(who: string, unused: number): Phrase;
  reversed(who: string, count: number): Phrase;
  many(a: number, b: number, c: number, who: string): Phrase;
}>("forms.phrases");

serverCommand("forms", {}, (caller) => {
  caller.reply(phrases.fixed());
  caller.reply(phrases.inOrder("%s {2} {green}", 7, 2.5));
  caller.reply(phrases.inOrder(phrases.fixed(), 0x40000000, -1.0));
  caller.reply(phrases.firstOnly("Ana", 3));
  caller.reply(phrases.reversed("Ana", -3));
  caller.reply(phrases.many(1, 2, 3, "go"));
  caller.reply(printable("\x01a\x01\x01\tb\n\x7fc\x04"));
});

// prettier-ignore
const flags: Flag[] = [
  "reservation", "generic", "kick", "ban", "unban", "slay", "changemap", "convars", "config", "chat", "vote",
  "password", "rcon", "cheats", "root", "custom1", "custom2", "custom3", "custom4", "custom5", "custom6",
];
serverCommand("flags", {}, () => console.log(flags.map(flagBit).join()));

const panel = new Panel();
panel.setLines([phrases.fixed()]);
serverCommand("seat", {}, () => panel.setViewers(humans()));
serverCommand("refresh", {}, () => panel.refresh(5));
playerCommand("sm_german", {}, (player) => SetClientLanguage(player.index, GetLanguageByCode("de")));
playerCommand("sm_busy", {}, (player) =>
  showMenu(player, { title: "Busy", items: [{ label: "Yes", select: () => player.tell("yes") }] }),
);

function hurt(health: number): void {
  const event = CreateEvent("player_hurt", true);
  event?.SetInt("health", health);
  event?.Fire();
}

serverCommand("nest", {}, () => {
  const subscriptions = [
    beforeEvent("player_hurt", (event) => {
      if (event.int("health") === 1) hurt(3);
      return "allow";
    }),
    beforeEvent("player_hurt", (event) => {
      console.log(`before ${event.int("health")}`);
      return "allow";
    }),
    onEvent("player_hurt", (event) => {
      if (event.int("health") === 1) hurt(2);
    }),
    onEvent("player_hurt", (event) => console.log(`hurt ${event.int("health")}`)),
  ];
  hurt(1);
  for (const subscription of subscriptions) subscription.stop();
  hurt(4);
});

serverCommand("frames", {}, () => {
  nextFrame(() => {
    console.log("first");
    nextFrame(() => console.log("third"));
  });
  nextFrame(() => console.log("second"));
});

adminCommand("sm_Fail", { flag: "root", takeOver: true }, () => {
  throw new Error("Half done");
});

onPlayerConnect((player) => console.log(`connected ${player.name}`));
onPlayerAuthorized((player) => console.log(`authorized ${player.name}`));
