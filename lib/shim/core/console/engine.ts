import type { Server } from "../server.ts";
import { installBanCommands } from "./bans.ts";
import { FCVAR_NOTIFY, FCVAR_PROTECTED } from "./cvars.ts";
import { runSmCommand } from "./sm-command.ts";

const LOOPBACK = 0x7f000001;

// prettier-ignore
const defaults = {
  hostname: "Typepawn test server", hostip: LOOPBACK, hostport: 27015, ip: "localhost", sv_lan: 0, sv_pausable: 0,
  tv_enable: 0, sourcemod_version: "1.12.0", sm_show_activity: 13, sm_immunity_mode: 1, sm_time_adjustment: 0,
  sm_datetime_format: "%m/%d/%Y - %H:%M:%S", sm_vote_delay: 30, sm_nextmap: "",
};

function installPause({ commands, clock, cvars }: Server): void {
  const changes = { pause: () => !clock.paused, setpause: () => true, unpause: () => false };
  for (const [name, paused] of Object.entries(changes)) {
    commands.addEngineCommand(name, (client) => {
      // A dedicated server's own console cannot pause.
      if (client && cvars.find("sv_pausable")?.bool) clock.paused = paused();
    });
  }
}

/** The cvars and commands that the engine and SourceMod's core give every server. */
export function installEngine(server: Server): void {
  const { cvars, commands, files, level, clients } = server;
  const print = (text: string): void => server.emit("console", text);
  for (const [name, value] of Object.entries(defaults)) cvars.create(name, value);
  for (const name of ["sv_cheats", "sv_alltalk", "mp_timelimit"]) cvars.create(name, 0, { flags: FCVAR_NOTIFY });
  for (const name of ["sv_password", "rcon_password"]) cvars.create(name, "", { flags: FCVAR_PROTECTED });
  installPause(server);
  installBanCommands(server);

  commands.addServerCommand("sm", (line) => runSmCommand(server, line.words.slice(1)));
  commands.addServerCommand("sm_reload_translations", () => server.translator.reload());
  commands.addServerCommand("echo", (line) => print(line.words.slice(1).join(" ")));
  commands.addServerCommand("wait", ({ words }) => server.commandBuffer.wait(Number(words[1]) || 1));
  commands.addServerCommand("exec", ({ words: [, name = ""] }) => {
    const text = files.readText(`cfg/${name}`) ?? files.readText(`cfg/${name}.cfg`);
    if (text === undefined) print(`exec: couldn't exec ${name}`);
    else server.commandBuffer.insert(text);
  });
  for (const name of ["changelevel", "map"]) {
    commands.addServerCommand(name, ({ words: [, map = ""] }) => {
      if (level.isValidMap(map)) level.changeSoon(map);
      else print(`${name} failed: ${map} not found`);
    });
  }
  commands.addServerCommand("status", () => {
    print(`hostname: ${cvars.find("hostname")?.string}`);
    print(`map     : ${level.map}`);
    for (const { userId, name, steamId, address } of clients.all) print(`# ${userId} "${name}" ${steamId} ${address}`);
  });
}
