import {
  adminCommand,
  announceAction,
  command,
  decimal,
  integer,
  listen,
  log,
  logAction,
  logToFile,
  many,
  markup,
  maybe,
  nextChatLine,
  onChat,
  oneOf,
  optional,
  player,
  playerCommand,
  rest,
  runAs,
  runServerCommand,
  serverCommand,
  sleep,
  steam3,
  steamAccount,
  targets,
  withDefault,
  word,
} from "typepawn/std";

adminCommand(
  "sm_warn",
  {
    flag: "kick",
    aliases: ["sm_w"],
    args: { target: player({ humansOnly: true }), minutes: maybe(integer()), reason: optional(rest()) },
    withoutArgs: (admin) => admin.tell("Pick someone"),
  },
  async (caller, { target, minutes, reason }) => {
    await sleep(1);
    target.tell("You were warned");
    caller.reply(`${target.name}|${target.steamId}|${minutes}|${reason}`);
  },
);

command(
  "sm_kinds",
  {
    args: {
      count: integer({ min: 1, max: 9 }),
      scale: decimal(),
      mode: oneOf("on", "off"),
      id: steamAccount(),
      note: withDefault(word(), "none"),
    },
  },
  (caller, { count, scale, mode, id, note }) => caller.reply(`${count}|${scale}|${mode}|${steam3(id)}|${note}`),
);

adminCommand("sm_poke", { flag: "slay", args: { who: targets() } }, (caller, { who }) => {
  const action = markup`poked ${who.label}`;
  announceAction(caller, action);
  logAction(caller, who.players[0], action);
});

adminCommand("sm_taken", { flag: "chat", takeOver: true }, (caller) => caller.reply("ours"));
playerCommand("sm_me", {}, (self) => self.tell(`You are ${self.name}`));
serverCommand("sum", { args: { terms: many(integer()) } }, (caller, { terms }) => {
  caller.reply(`${terms.reduce((sum, term) => sum + term, 0)}`);
});

playerCommand("sm_ask", {}, async (self) => console.log(`answer: ${await nextChatLine(self, 10)}`));
onChat(({ text, teamOnly, isCommand }) => (text.includes("spoiler") && !teamOnly && !isCommand ? "block" : "allow"));

const guard = listen("Jump", (caller, args) => {
  console.log(`${caller.name} jumps ${args.join("+")}`);
  return args.length > 0 && args[0] === "high" ? "block" : "allow";
});
serverCommand("unguard", {}, () => guard.stop());

playerCommand("sm_relay", {}, (self) => {
  runServerCommand("echo", self.name, "STEAM_1:0:5", "");
  runAs(self, "jump", self.name);
  log(self.name);
  logToFile("relay.log", `${self.name}\nforged`);
});
