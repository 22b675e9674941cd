import {
  boolCookie,
  cancelVote,
  choiceCookie,
  floatCookie,
  intCookie,
  inTeamColour,
  markup,
  offerInSettings,
  onCookiesLoaded,
  playerCommand,
  rest,
  serverCommand,
  switchInSettings,
  textCookie,
  vote,
  withColours,
} from "typepawn/std";

const sounds = boolCookie("sounds", true);
const visits = intCookie("visits", 0, { access: "private" });
const volume = floatCookie("volume", 0.5);
const motto = textCookie("motto", "none");
const hud = choiceCookie("hud", ["full", "small"]);

switchInSettings(sounds, "Sounds", (player, isOn) => player.tell(`sounds ${isOn}`));
offerInSettings(hud, "HUD", [
  { label: "Everything", value: "full" },
  { label: "Little", value: "small" },
]);
onCookiesLoaded((player) => visits.set(player, visits.get(player) + 1));

playerCommand("sm_cookies", {}, (player) => {
  player.tell(
    `${sounds.get(player)} ${visits.get(player)} ${volume.get(player)} ${motto.get(player)} ${hud.get(player)}`,
  );
});
playerCommand("sm_motto", { args: { text: rest() } }, (player, { text }) => motto.set(player, text));

playerCommand("sm_count", {}, (player) => {
  for (let i = 0; i < 50_000; i++) visits.set(player, visits.get(player) + 1);
});

serverCommand("poll", {}, async () => {
  const choices = ["Tea", "Coffee", "Milk"].map((label) => ({ label, value: label.toLowerCase() }));
  const { outcome, winner, counts, total } = await vote("[Drinks]", choices, { seconds: 10 });
  console.log(`${outcome} ${winner} ${counts.join()} ${total}`);
});
serverCommand("unpoll", {}, cancelVote);

playerCommand("sm_paint", { args: { text: rest() } }, (player, { text }) => {
  const message = withColours(text, { name: player.name, long: "語".repeat(100) });
  player.tell(message);
  player.print(message);
});
playerCommand("sm_me", {}, (player) => player.tell(markup`Hi ${inTeamColour(player)}!`));
