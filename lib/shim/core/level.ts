import { CachePart } from "./admins.ts";
import { queueAutoConfigs } from "./console/auto-config.ts";
import type { Plugin } from "./plugin.ts";
import type { Server } from "./server.ts";

/** The life of a map: loading plugins, starting, running configs, frames, and ending. */
export class Level {
  map = "";
  /** Whether `OnMapStart` has been called for this map. */
  running = false;
  private configsExecuted = false;
  private next: string | undefined;

  constructor(private readonly server: Server) {
    const { clock, hooks, forwards, plugins } = server;
    const wantsFrames = (): boolean =>
      hooks.has("frame") || plugins.all.some((plugin) => plugin.runnable && plugin.callback("OnGameFrame"));
    clock.addTask("late", {
      due: () => (this.next !== undefined || wantsFrames() ? 0 : Infinity),
      run: () => {
        hooks.emit("frame");
        forwards.fire("OnGameFrame");
        this.runChange();
      },
    });
  }

  /** Any plain name will do, unless the game folder has maps of its own. */
  isValidMap(map: string): boolean {
    const maps = this.server.files.list("maps");
    return maps.length > 0 ? maps.includes(`${map}.bsp`) : /^[\w-]+$/.test(map);
  }

  /** Starts a map. `given` are plugins to load besides those in the `plugins` folder. */
  start(map: string, given: readonly string[] = []): void {
    const { clock, translator, hooks, plugins, admins, forwards, clients } = this.server;
    this.map = map;
    clock.paused = false;
    // A map's clock starts at one second, so plugins can take 0 for "never".
    clock.ticks = Math.round(1 / clock.tickInterval);
    translator.reload();
    hooks.emit("mapStart", map);
    plugins.loadTogether([...given, ...plugins.files.automatic()], false);
    admins.dump(CachePart.Overrides, true);
    admins.dump(CachePart.Groups, true);
    forwards.fire("OnMapInit", [map]);
    this.running = true;
    forwards.fire("OnMapStart");
    this.runConfigs();
    clients.travellers.arrive();
    hooks.emit("mapStarted", map);
  }

  end(): void {
    const { clients, forwards, hooks, timers, plugins } = this.server;
    clients.leaveMap();
    forwards.fire("OnMapEnd");
    hooks.emit("mapEnd");
    timers.killAtMapEnd();
    this.running = this.configsExecuted = false;
    plugins.dropChanged();
  }

  /** The engine changes map between frames, never inside a command. */
  changeSoon(map: string): void {
    this.next = map;
  }

  runChange(): void {
    const map = this.next;
    if (map === undefined) return;
    this.next = undefined;
    this.end();
    this.start(map);
  }

  /** Gives a plugin that loaded late the forwards that it missed. */
  catchUp(plugin: Plugin): void {
    if (this.running) plugin.callback("OnMapStart")?.call();
    if (!this.configsExecuted) return;
    const finish = (): void => {
      plugin.callback("OnServerCfg")?.call();
      plugin.callback("OnConfigsExecuted")?.call();
    };
    if (plugin.configs.length === 0) return finish();
    queueAutoConfigs(plugin);
    this.server.commandBuffer.append(() => {
      this.server.cvars.applyPresets(plugin);
      finish();
    });
  }

  private runConfigs(): void {
    const { files, commandBuffer, plugins, forwards, cvars } = this.server;
    for (const config of ["server.cfg", "sourcemod/sourcemod.cfg"]) {
      if (files.read(`cfg/${config}`)) commandBuffer.append(`exec ${config}`);
    }
    for (const plugin of plugins.all) queueAutoConfigs(plugin);
    forwards.fire("OnAutoConfigsBuffered");
    commandBuffer.append(() => {
      cvars.applyPresets();
      this.configsExecuted = true;
      forwards.fire("OnServerCfg");
      forwards.fire("OnConfigsExecuted");
    });
    commandBuffer.run();
  }
}
