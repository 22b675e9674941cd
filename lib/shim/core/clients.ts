import { terminated } from "../vm/text.ts";
import { ClientAccess } from "./client-access.ts";
import { ClientQueue } from "./client-queue.ts";
import { Client, type ClientOptions } from "./client.ts";
import { BanList } from "./console/bans.ts";
import { ExecType } from "./forwards.ts";
import type { Server } from "./server.ts";
import { SlowLoading } from "./slow-loading.ts";
import { Travellers } from "./travellers.ts";

/** Takes clients through connecting, authorising, entering and leaving. */
export class Clients {
  readonly access: ClientAccess;
  readonly queue: ClientQueue;
  /** Undefined if the steps into the game take no time. */
  readonly slowLoading: SlowLoading | undefined;
  readonly travellers = new Travellers(this);
  /** Whether those who are leaving now do so because the map is ending. */
  leavingMap = false;
  private readonly slots: (Client | undefined)[] = [];
  private lastUserId = 1;
  private lastSerial = 0;

  constructor(
    private readonly server: Server,
    seed: number | undefined,
  ) {
    this.access = new ClientAccess(server);
    this.queue = new ClientQueue(server);
    this.slowLoading = seed === undefined ? undefined : new SlowLoading(server, seed);
    server.clock.addTask("late", this.queue);
  }

  /** The connected clients, by slot. */
  get all(): Client[] {
    return this.slots.filter((client) => client !== undefined);
  }

  get inGame(): Client[] {
    return this.all.filter((client) => client.inGame);
  }

  get(index: number): Client | undefined {
    return this.slots[index];
  }

  byUserId(userId: number): Client | undefined {
    return this.slots.find((client) => client?.userId === userId);
  }

  /** Takes a client all the way into the game. One that is refused comes back with `connected` false. */
  connect(options: ClientOptions): Client {
    const client = this.arrive(options);
    this.authorize(client);
    this.enter(client);
    return client;
  }

  /** Only the first step: the client has a slot, and is still loading. */
  arrive(options: ClientOptions): Client {
    let index = 1;
    while (this.slots[index] || this.travellers.holdsSlot(index)) index++;
    const isFull = index > this.server.game.maxClients;
    const client = new Client(isFull ? 0 : index, ++this.lastUserId, options);
    client.arrivedAt = this.server.clock.now;
    if (isFull) this.refuse(client, "Server is full.");
    else if (this.server.use(BanList).bars(client)) this.refuse(client, "You have been banned from this server.");
    else this.seat(client, true);
    return client;
  }

  authorize(client: Client): void {
    if (!client.connected || client.authorized) return;
    client.authorized = true;
    this.server.hooks.emit("clientAuthorized", client);
    this.server.forwards.fire("OnClientAuthorized", [client.index, client.steamId]);
    if (client.inGame) this.access.admit(client);
  }

  enter(client: Client): void {
    if (!client.connected || client.inGame) return;
    const { hooks, forwards, events } = this.server;
    client.inGame = true;
    hooks.emit("clientPutInServer", client);
    forwards.fire("OnClientPutInServer", [client.index]);
    if (client.authorized) this.access.admit(client);
    if (client.connected) events.fire("player_activate", { userid: client.userId });
    if (client.connected) hooks.emit("clientEntered", client);
  }

  disconnect(client: Client, reason = "Disconnect by user."): void {
    // Of one who gives up between two maps, plugins hear only the event.
    if (!client.connected && !this.travellers.remove(client)) return;
    this.announceLeaving(client, reason);
    this.unseat(client);
  }

  kick(client: Client, reason: string): void {
    if (!client.connected || client.kickReason !== undefined) return;
    client.beingKicked = true;
    this.refuse(client, reason);
    this.disconnect(client, reason);
  }

  /** Kicks at the end of the frame. */
  kickSoon(client: Client, reason: string): void {
    this.queue.addKick(client, reason);
  }

  /** The client loads the map again, and keeps its slot and user id. */
  reconnect(client: Client): void {
    if (!client.connected || client.bot) return;
    const { team } = client;
    this.unseat(client);
    client.team = team;
    this.seat(client, false);
    if (this.slowLoading) return this.slowLoading.begin(client, { authorized: true, inGame: true });
    this.authorize(client);
    this.enter(client);
  }

  rename(client: Client, name: string): void {
    this.server.events.fire("player_changename", { userid: client.userId, oldname: client.name, newname: name });
    client.info.set("name", name);
    this.server.forwards.fire("OnClientSettingsChanged", [client.index]);
    client.name = name;
  }

  /** At the end of a map plugins see everyone leave. Bots really do, and first; players come back with the same user id. */
  leaveMap(): void {
    for (const client of this.all) if (!client.bot) this.travellers.add(client);
    this.leavingMap = true;
    for (const client of this.all) if (client.bot) this.disconnect(client, "Changing level");
    for (const client of this.all) this.unseat(client);
    this.leavingMap = false;
  }

  /** The first step on the next map, for a player who was on the last. */
  comeBack(client: Client): void {
    if (this.travellers.remove(client)) this.seat(client, false);
  }

  private announceLeaving({ userId: userid, name, steamId: networkid, bot }: Client, reason: string): void {
    this.server.events.fire("player_disconnect", { userid, reason, name, networkid, bot });
  }

  private refuse(client: Client, reason: string): void {
    client.kickReason = reason;
    this.server.emit("kick", reason, client);
  }

  private seat(client: Client, isNew: boolean): void {
    const { translator, forwards, hooks, events } = this.server;
    const { index, name, userId: userid, steamId: networkid, address, bot } = client;
    const language = translator.languageByCode(client.languageCode ?? "");
    this.slots[index] = client;
    client.connected = true;
    client.serial = (++this.lastSerial << 8) | index;
    client.language = language < 0 ? translator.serverLanguage : language;
    if (!bot) forwards.fire("OnClientLanguageChanged", [index, client.language]);

    const reason = new Uint8Array(255);
    if (forwards.ask("OnClientConnect", [index, reason, reason.length], ExecType.LowEvent) === 0 && !bot) {
      this.vacate(client);
      this.announceLeaving(client, terminated(reason));
      return this.refuse(client, terminated(reason));
    }
    if (client.connected) hooks.emit("clientConnected", client);
    if (client.connected) forwards.fire("OnClientConnected", [index]);
    if (client.connected && isNew)
      events.fire("player_connect", { name, index: index - 1, userid, networkid, address, bot });
  }

  private unseat(client: Client): void {
    if (client.connected) this.server.forwards.fire("OnClientDisconnect", [client.index]);
    if (!client.connected) return;
    this.server.hooks.emit("clientDisconnected", client);
    this.vacate(client);
    this.server.forwards.fire("OnClientDisconnect_Post", [client.index]);
    this.server.hooks.emit("clientGone", client);
  }

  private vacate(client: Client): void {
    this.access.setAdmin(client, undefined);
    client.connected = client.authorized = client.inGame = client.adminChecked = client.beingKicked = false;
    this.slots[client.index] = undefined;
  }
}
