import {
  FeatureStatus,
  FeatureType,
  FormatTime,
  GetCurrentMap,
  GetFeatureStatus,
  GetGameFolderName,
  GetTime,
  LibraryExists,
  OnLibraryAdded,
  OnLibraryRemoved,
  OnPluginPauseChange,
  PLATFORM_MAX_PATH,
} from "typepawn/sourcemod";

const LONGEST_TIME = 128;

/** Seconds since 1970, by the game server's clock. */
export function unixTime(): number {
  return GetTime();
}

/** Formats a time as C's `strftime` does. With no format it follows `sm_datetime_format`. */
export function formatTime(format?: string, time = -1): string {
  const text = { value: "" };
  if (format === undefined) FormatTime(text, LONGEST_TIME, null, time);
  else FormatTime(text, LONGEST_TIME, format, time);
  return text.value;
}

export function currentMap(): string {
  const name = { value: "" };
  GetCurrentMap(name, PLATFORM_MAX_PATH);
  return name.value;
}

/** Such as `left4dead2`. */
export function gameFolder(): string {
  const name = { value: "" };
  GetGameFolderName(name, PLATFORM_MAX_PATH);
  return name.value;
}

/** Whether a native can be called now. It is the way to ask after an extension that has no library, as SDKTools. */
export function hasNative(name: string): boolean {
  // SourceMod calls a native that exists "unavailable" if this plugin happens not to use it.
  return GetFeatureStatus(FeatureType.FeatureType_Native, name) !== FeatureStatus.FeatureStatus_Unknown;
}

export interface Library {
  readonly loaded: boolean;
}

/** Follows whether another plugin's library is there. Make it once, at the top level. `onLoad` runs when it comes. */
export function library(name: string, onLoad?: () => void): Library {
  const state = { loaded: LibraryExists(name) };
  OnLibraryAdded((added) => {
    if (added !== name) return;
    state.loaded = true;
    onLoad?.();
  });
  OnLibraryRemoved((removed) => {
    if (removed === name) state.loaded = false;
  });
  // A paused plugin hears of no library that comes or goes.
  OnPluginPauseChange((isPaused) => {
    if (isPaused || state.loaded === LibraryExists(name)) return;
    state.loaded = !state.loaded;
    if (state.loaded) onLoad?.();
  });
  return state;
}
