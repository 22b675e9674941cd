import {
  beforeEvent,
  boolCvar,
  connectedPlayers,
  findCvar,
  floatCvar,
  formatTime,
  gameFolder,
  humans,
  intCvar,
  library,
  type GameEvent,
  onEvent,
  onPlayerAdminCheck,
  onPlayerAuthorized,
  onPlayerConnect,
  onPlayerJoin,
  onPlayerLeaving,
  onPlayerLeft,
  type Player,
  playerByAccount,
  playerCommand,
  players,
  PlayerSet,
  PlayerState,
  runCheatAs,
  serverCommand,
  sleep,
  tellAdmins,
  textCvar,
  unixTime,
} from "typepawn/std";

const visits = new PlayerState(() => 0);
const marked = new PlayerSet();
let kept: Player | undefined;

onPlayerAdminCheck((player) => console.log(`checked ${player.name} ${player.can("ban")} ${player.immunity}`));
onPlayerJoin((player) => console.log(`joined ${player.name}`));
onPlayerAuthorized((player) => console.log(`authorized ${player.steamId}`));
onPlayerConnect((player) => console.log(`connected ${player.name}`));
onPlayerLeaving((player) => console.log(`leaving ${player.name} ${player.inGame}`));
onPlayerLeft((player) => console.log(`left ${player.name} ${player.inGame} ${visits.get(player)}`));

playerCommand("sm_visit", {}, (player) => {
  visits.set(player, visits.get(player) + 1);
  player.tell(`${visits.get(player)} ${marked.has(player)}`);
  marked.add(player);
  kept ??= player;
});

serverCommand("use_kept", {}, () => {
  const player = kept!;
  player.tell("chat");
  player.hint("hint");
  player.centerText("centre");
  player.print("console");
  visits.set(player, 100);
  console.log(player.name, player.steamId, player.ip, player.can("ban"), playerByAccount(player.account) === player);
  player.kick("kicked");
});

serverCommand("roll_call", {}, () => {
  for (const list of [connectedPlayers(), players(), humans()]) console.log(list.map(({ name }) => name).join(" "));
  tellAdmins("for admins", "ban");
});

const deaths = onEvent("player_death", (event) => {
  console.log(event.player()?.name, event.text("weapon"), event.bool("headshot"), event.float("distance"));
});
onEvent("player_hurt", async (event) => {
  await sleep(1);
  console.log(event.int("health"));
});
function trip(event: GameEvent): never {
  setTimeout(() => console.log(event.int("health")), 1000);
  throw new Error("Tripped");
}
serverCommand("trip_up", {}, () => {
  onEvent("round_start", trip);
  beforeEvent("round_start", trip);
});
const censor = beforeEvent("player_death", (event) => {
  if (event.text("weapon") === "secret") event.hideFromClients();
  return event.text("weapon") === "world" ? "block" : "allow";
});
serverCommand("ignore_deaths", {}, () => deaths.stop());
serverCommand("stop_censoring", {}, () => censor.stop());

const host = library("adminmenu");
serverCommand("surroundings", {}, () => console.log(gameFolder(), host.loaded, formatTime("%Y", unixTime())));
playerCommand("sm_cheat", {}, (player) => runCheatAs(player, "god_mode", "for me"));

const lives = intCvar("test_lives", 3, { min: 1, max: 9 });
const speed = floatCvar("test_speed", 2.0);
const open = boolCvar("test_open", true);
const motto = textCvar("test_motto", "100%s");
lives.onChange(() => console.log(`lives ${lives.value}`));
serverCommand("show_cvars", {}, () => console.log(lives.value, speed.value, open.value, motto.value));
serverCommand("set_cvars", {}, () => {
  lives.value = 4;
  speed.value = 0.5;
  open.value = false;
  motto.value = `${findCvar("no_such_cvar")?.name}`;
  findCvar("sv_alltalk")?.setQuietly("1");
});
