// A small community to look at. Every name is invented, and every address is one that is set aside for examples.
import type { Database } from "../../db/database.ts";
import { fillCrowd, type Crowd } from "./crowd.ts";

const bit = (...numbers: number[]): number => numbers.reduce((mask, number) => mask + 2 ** number, 0);
const hour = 3600;

/** Odile, number 1, is the owner. Nobody has a password. */
async function addStaff(db: Database): Promise<number> {
  await db.table("groups").insert([
    { gid: 1, type: 1, name: "Moderators", flags: bit(4, 8, 11, 13, 14, 31) },
    { gid: 2, type: 1, name: "On trial", flags: bit(8, 10, 30), longest_ban: 7 * 24 * hour },
  ]);
  await db.table("srvgroups").insert([
    { name: "Root", flags: "z", immunity: 100, groups_immune: "" },
    { name: "Moderator", flags: "bcdej", immunity: 50, groups_immune: "" },
  ]);
  const staff: [string, number][] = [
    ["Odile", -1],
    ["Bram", 1],
    ["Kesi", 1],
    ["Ines", 1],
    ["Ruel", 2],
  ];
  await db.table("admins").insert(
    staff.map(([user, gid], place) => ({
      aid: place + 1,
      user,
      authid: `STEAM_0:0:${1001 + place}`,
      password: "",
      gid,
      email: `${user.toLowerCase()}@example.org`,
      extraflags: place === 0 ? bit(24) : 0,
      srv_group: place === 0 ? "Root" : "Moderator",
    })),
  );
  return staff.length;
}

/** Without `ports`, the servers are switched off, so that nothing is sent to a port that is someone else's. */
async function addServers(db: Database, ports: number[] | undefined, admins: number): Promise<number> {
  const servers = (ports ?? [27015, 27016, 27017]).map((port, place) => ({
    sid: place + 1,
    ip: ports ? "127.0.0.1" : "192.0.2.10",
    port,
    rcon: "",
    modid: place === 2 ? 12 : 16,
    enabled: ports ? 1 : 0,
  }));
  await db.table("servers").insert(servers);
  const links = servers.flatMap(({ sid }) =>
    Array.from({ length: admins }, (_, place) => ({
      admin_id: place + 1,
      group_id: -1,
      srv_group_id: -1,
      server_id: sid,
    })),
  );
  await db.table("admins_servers_groups").insert(links);
  return servers.length;
}

/** Staff, servers and a crowd, on a database that is migrated and unused. */
export async function fillNetwork(
  db: Database,
  crowd: Pick<Crowd, "bans" | "days">,
  serverPorts?: number[],
): Promise<void> {
  const admins = await addStaff(db);
  await fillCrowd(db, { ...crowd, admins, servers: await addServers(db, serverPorts, admins) });
}

/** One player with a past and an open appeal, and reports that wait. */
async function addStories(db: Database): Promise<void> {
  const now = await db.now();
  const marlo = { authid: "STEAM_1:1:40411", name: "Marlo", sid: 1 };
  const term = (hoursAgo: number, hours: number): object => ({
    created: now - hoursAgo * hour,
    length: hours * hour,
    ends: now - (hoursAgo - hours) * hour,
  });
  const ip = "203.0.113.40";
  await db.table("comms").insert({ ...marlo, ...term(400, 2), type: 1, aid: 3, reason: "Microphone spam" });
  await db.table("bans").insert({ ...marlo, ...term(300, 24), ip, aid: 3, reason: "Team killing" });
  const [bid] = await db
    .table("bans")
    .insert({ ...marlo, ...term(3, 168), ip, aid: 2, reason: "Blocking the safe room" });
  await db.table("banlog").insert({ sid: 1, time: now - hour, name: "Marlo again", bid });
  await db
    .table("comments")
    .insert({ bid, type: "B", aid: 2, commenttxt: "Stood in the door for two rounds.", added: now - 3 * hour });
  await db
    .table("notes")
    .insert({ steam_id: "STEAM_0:1:40411", aid: 3, body: "Fine when sober.", created: now - 299 * hour });
  await db.table("protests").insert({
    bid,
    datesubmitted: now - 2 * hour,
    reason: "My game froze in the doorway. I was not blocking anyone on purpose.",
    email: "marlo@example.org",
    pip: ip,
    steam_id: "STEAM_0:1:40411",
  });
  const reports = [
    ["Fenn", "Shoots through walls and always knows where the infected spawn."],
    ["Pia's Goat", "Threw a molotov at the team, three maps in a row."],
    ["Dexaro TTV", "Plays music over voice and will not stop."],
  ];
  await db.table("submissions").insert(
    reports.map(([name, reason], place) => ({
      submitted: now - (place + 1) * 1500,
      ModID: 16,
      SteamId: `STEAM_1:0:${70_001 + place}`,
      name,
      email: "STEAM_1:0:52007",
      reason,
      ip: "198.51.100.7",
      subname: "Tovi",
      sip: `203.0.113.${81 + place}`,
      server: 1,
    })),
  );
}

/** `serverPorts` are those of stand-in game servers on loopback. */
export async function fillSample(db: Database, serverPorts?: number[]): Promise<void> {
  await fillNetwork(db, { bans: 640, days: 90 }, serverPorts);
  await addStories(db);
  const texts = {
    "template.title": "Safe Room Servers",
    "dash.intro.title": "Welcome",
    "dash.intro.text": "Play fair and be kind. If you think that a ban is wrong, sign in with Steam and appeal it.",
  };
  for (const [setting, value] of Object.entries(texts)) await db.table("settings").where({ setting }).update({ value });
}
