import {
  appendText,
  ConfigSection,
  FileError,
  joinText,
  listFiles,
  makePhrase,
  markup,
  moveFile,
  openPhraseFile,
  parseDecimal,
  parseInteger,
  parseSteamId,
  playerCommand,
  readConfig,
  readConfigList,
  readList,
  readText,
  serverCommand,
  steam2,
  steam3,
  steam64,
  writeConfig,
  writeText,
} from "typepawn/std";

function fileCommand(name: string, run: () => void): void {
  serverCommand(name, {}, () => {
    try {
      run();
    } catch (error) {
      console.log(error instanceof FileError ? error.message : "not a FileError");
    }
  });
}

function outline(section: ConfigSection): string {
  const entries = section.entries.map(({ key, value }) => `${key}=${value}`);
  return `${section.name}(${[...entries, ...section.sections.map(outline)].join(",")})`;
}

fileCommand("outline", () => console.log(outline(readConfig("in.cfg"))));
fileCommand("sections", () => {
  let count = 0;
  let last = "";
  readConfigList("in.cfg", (section) => {
    count++;
    last = `${section.line} ${outline(section)}`;
  });
  console.log(count, last);
});
fileCommand("list", () => console.log(readList("in.cfg").join("|")));
fileCommand("settings", () => {
  const shop = readConfig("in.cfg").section("shop");
  console.log(shop.int("funds", 7), shop.float("tax", 0.25), shop.bool("open", false), shop.text("name", "none"));
});
fileCommand("write", () => {
  const root = new ConfigSection();
  root.addSection("Names").add('a "b" \\', readText("in.cfg") ?? "");
  writeConfig("out/deep/out.cfg", root);
});
fileCommand("shuffle", () => {
  writeText("out/b.txt", "old");
  writeText("out/a.txt", "one ");
  appendText("out/a.txt", "two");
  console.log(moveFile("out/a.txt", "out/b.txt"), moveFile("out/none.txt", "out/b.txt"), listFiles("out").join());
});

fileCommand("ids", () => {
  for (const line of readList("in.cfg")) {
    const account = parseSteamId(line);
    console.log(account === undefined ? "junk" : `${steam2(account, 1)} ${steam3(account)} ${steam64(account)}`);
  }
});
fileCommand("numbers", () => {
  for (const line of readList("in.cfg")) console.log(parseInteger(line), parseDecimal(line));
});

playerCommand("sm_greet", {}, (player) => {
  const score = makePhrase("missing", "{olive}{2}%% at {1}", "{1:03d},{2:.1f}", [7, 2.5]);
  const message = markup`{green}${player.name}{default}: ${joinText([score, player.name], "; ")} ${3}`;
  player.tell(message);
  player.print(message);
});
openPhraseFile("test.phrases");
serverCommand("report", {}, (caller) => {
  const team = makePhrase("team", "", "", []);
  caller.reply(makePhrase("report", "", "", ["100%s {1}", team, -7, 2.5]));
  caller.reply(makePhrase("pair", "", "", [0x40000000, team]));
});
playerCommand("sm_long", {}, (player) => player.tell(`x${"語".repeat(200)}`));
