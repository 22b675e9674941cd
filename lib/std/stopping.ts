import { OnPluginEnd, OnPluginPauseChange } from "typepawn/sourcemod";

/**
 * The place to undo what the plugin has changed on the server. It runs when the plugin is unloaded, and also when it is
 * stopped, which skips `OnPluginEnd`: it has failed, or a plugin that it needs has gone, as in `sm plugins unload_all`.
 * That plugin's natives can no longer be called.
 */
export function onPluginStop(handler: () => void): void {
  OnPluginEnd(handler);
  OnPluginPauseChange((paused) => {
    if (paused) handler();
  });
}

/** A plugin that was stopped runs again, because what it needs is back. */
export function onPluginResume(handler: () => void): void {
  OnPluginPauseChange((paused) => {
    if (!paused) handler();
  });
}
