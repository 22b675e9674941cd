// What the API answers with.
import { z } from "zod";

const time = z.string().meta({ format: "date-time" });
const hidden = (what: string): z.ZodNullable<z.ZodString> =>
  z.string().nullable().describe(`${what} Null where it is hidden.`);
const steam64 = z.string().describe("As text, since it is too large for a JSON number.");

export const punishment = z.object({
  id: z.number(),
  type: z.enum(["steam", "ip", "mute", "gag"]),
  name: z.string(),
  steamId: z.string().nullable().describe("As it is stored."),
  steam64: steam64.nullable(),
  ip: hidden("The player's address."),
  country: hidden("Two letters."),
  reason: z.string(),
  state: z.enum(["active", "expired", "lifted"]),
  seconds: z.number().describe("0 is permanent, and -1 lasted one session."),
  created: time,
  ends: time.nullable(),
  admin: hidden("Who issued it."),
  server: z.number().describe("0 is the web panel or the command line."),
  serverAddress: z.string().nullable(),
  game: z.string().nullable(),
  lifted: time.nullable(),
  liftedBy: hidden("Who lifted it."),
  liftReason: z.string().nullable(),
});

export const details = punishment.extend({
  demo: z.string().nullable().describe("The file's name, if a ban has a demo."),
  refusedJoins: z.number(),
  comments: z
    .array(z.object({ text: z.string(), author: hidden("Who wrote it."), created: time }))
    .describe("Empty unless comments are public or the token is staff's."),
});

export const page = z.object({
  data: z.array(punishment).describe("Newest first."),
  total: z.number(),
  next: z.string().nullable().describe("Pass it as `after` for the next page."),
});

export const player = z.object({
  steamId: z.string(),
  steam3: z.string(),
  steam64,
  names: z.array(z.string()),
  addresses: z.array(z.string()).describe("Empty where they are hidden."),
  banned: z.boolean(),
  blocked: z.boolean(),
  totalBans: z.number(),
  totalBlocks: z.number(),
  bans: z.array(punishment).describe("At most 25: those in force, and the newest of the others."),
  comms: z.array(punishment).describe("Likewise."),
});

export const server = z.object({
  id: z.number(),
  address: z.string(),
  game: z.string().nullable(),
  online: z.boolean(),
  name: z.string().optional(),
  map: z.string().optional(),
  players: z.number().optional(),
  bots: z.number().optional(),
  maxPlayers: z.number().optional(),
  playerList: z.array(z.object({ name: z.string(), score: z.number(), seconds: z.number() })).optional(),
});

export const account = z.object({
  name: z.string(),
  steamId: z.string().nullable(),
  permissions: z.array(z.string()),
  flags: z.string(),
  immunity: z.number(),
});

export const changed = z.object({
  data: z.array(punishment),
  warnings: z.array(z.string()).describe("The game servers that could not be told. The change is stored."),
});

export const failure = z.object({ error: z.object({ status: z.number(), message: z.string() }) });
