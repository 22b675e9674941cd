import type { Client } from "./client.ts";
import type { GameEvent } from "./events.ts";
import type { NativeCall } from "./native-call.ts";
import type { Output } from "./output.ts";
import type { Plugin } from "./plugin.ts";
import type { Schema } from "./protobuf.ts";
import type { Server } from "./server.ts";

export type Native = (call: NativeCall) => number | boolean | void;
export type NativeTable = Readonly<Record<string, Native>>;

/** Natives and behaviour beyond the core: a SourceMod extension, a game's world, or a model of another plugin. */
export interface Extension {
  readonly natives: NativeTable;
  /** The extension files it stands for, as plugins require them: `sdktools.ext`. */
  readonly files?: readonly string[];
  /** The libraries it stands for, for `LibraryExists` and for plugins that require them. */
  readonly libraries?: readonly string[];
  /** Runs once for each server, before any plugin loads. */
  install?(server: Server): void;
}

export interface Game {
  /** What `GetGameFolderName` gives: `left4dead2`. */
  readonly folder: string;
  readonly description?: string;
  /** A value of SourceMod's `EngineVersion`. */
  readonly engine: number;
  readonly maxClients: number;
  readonly tickInterval: number;
  /** The first map. */
  readonly map: string;
  readonly extensions: readonly Extension[];
  /** Its user messages by name, if they are protocol buffers and not bit buffers. */
  readonly protobufs?: Readonly<Record<string, Schema>>;
  /** Whether `ShowHudText` works. Default: true. */
  readonly hasHudText?: boolean;
  /** Whether its clients show nothing for a menu or panel with this text. The server does not notice. */
  hidesMenu?(text: string): boolean;
}

/** What the core tells extensions. Each runs before plugins hear of it, unless it says otherwise. */
export interface ServerHooks {
  mapStart(map: string): void;
  /** After `OnConfigsExecuted`, and after the players of the last map have come back. */
  mapStarted(map: string): void;
  /** After `OnMapEnd`. */
  mapEnd(): void;
  /** Listening turns off the skipping of idle frames; prefer `clock.after` or `clock.nextFrame`. */
  frame(): void;
  clientConnected(client: Client): void;
  clientAuthorized(client: Client): void;
  clientPutInServer(client: Client): void;
  /** After `OnClientPutInServer` and the admin check. */
  clientEntered(client: Client): void;
  /** After `OnClientDisconnect`, while the slot is still taken. Also at the end of a map. */
  clientDisconnected(client: Client): void;
  /** After `OnClientDisconnect_Post`, when the slot is free. */
  clientGone(client: Client): void;
  entityCreated(index: number, classname: string): void;
  /** After `OnEntityDestroyed`. */
  entityDestroyed(index: number): void;
  /** After `OnPluginStart`. */
  pluginLoaded(plugin: Plugin): void;
  /** Before `OnPluginEnd`. */
  pluginWillUnload(plugin: Plugin): void;
  /** After `OnPluginEnd`, before its handles are freed. */
  pluginUnloaded(plugin: Plugin): void;
  /** An event that no plugin blocked, between the plugins' pre and post hooks. */
  event(event: GameEvent): void;
  output(output: Output): void;
  /** The server is gone: release files, connections and threads. */
  close(): void;
}
