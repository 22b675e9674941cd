import {
  after,
  beforeEvent,
  boolCvar,
  connectedPlayers,
  currentMap,
  every,
  findCvar,
  floatCvar,
  humans,
  intCvar,
  mapTimer,
  nextFrame,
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
  serverCommand,
  sleep,
  tellAdmins,
  textCvar,
  Timer,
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
beforeEvent("player_death", (event) => (event.text("weapon") === "world" ? "block" : "allow"));
serverCommand("ignore_deaths", {}, () => deaths.stop());

const round = mapTimer();
serverCommand("start_timers", {}, () => {
  round.after(1, () => console.log("replaced"));
  round.after(5, () => console.log("same map"));
  after(6, () => console.log(`on ${currentMap()}`));
  let ticks = 0;
  const ticker = every(1, () => {
    console.log(`tick ${++ticks}`);
    if (ticks === 2) ticker.stop();
  });
  nextFrame(() => console.log("frame"));
});

const relay = new Timer();
serverCommand("start_relay", {}, () => {
  const names: string[] = [];
  const bystander = every(2.5, () => console.log("bystander"));
  relay.every(1, () => {
    console.log("first");
    relay.countdown(
      2,
      (remaining) => console.log(remaining === 2 ? names[0] : `step ${remaining}`),
      () => {
        console.log(`done ${relay.running}`);
        bystander.stop();
      },
    );
  });
});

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
