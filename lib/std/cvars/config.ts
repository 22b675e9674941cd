import {
  AutoExecConfig,
  FCVAR_DONTRECORD,
  GetPluginFilename,
  OnConfigsExecuted,
  PLATFORM_MAX_PATH,
} from "typepawn/sourcemod";
import { FileError, readText } from "../files/text-files";
import { log } from "../logging";
import { recordCvars } from "./cvar";

const ownCvars: { name: string; initial: string; flags: number }[] = [];
recordCvars((name, initial, flags) => ownCvars.push({ name, initial, flags }));

function usualName(): string {
  const path = { value: "" };
  GetPluginFilename(null, path, PLATFORM_MAX_PATH);
  const file = path.value.slice(Math.max(path.value.lastIndexOf("/"), path.value.lastIndexOf("\\")) + 1);
  return `plugin.${file.replace(".smx", "")}`;
}

/** Set or commented out. */
function namesIn(config: string): string[] {
  return config
    .split("\n")
    .map((line) =>
      line.replace("//", "").replaceAll('"', " ").replaceAll("\t", " ").trim().split(" ")[0].toLowerCase(),
    );
}

// The file is the owner's, and may be one that a fleet keeps alike on many servers, so nothing is added to it.
function noteMissing(path: string): void {
  const config = readText(path);
  if (config === undefined) return;
  const present = namesIn(config);
  const missing = ownCvars
    .filter(({ name, flags }) => (flags & FCVAR_DONTRECORD) === 0 && !present.includes(name.toLowerCase()))
    .map(({ name, initial }) => `${name} "${initial}"`);
  if (missing.length > 0) log(`${path} has no line for these cvars, shown with their defaults: ${missing.join(", ")}`);
}

/**
 * Keeps the plugin's cvars in `cfg/sourcemod/<name>.cfg`, which runs with each map. The name defaults to
 * `plugin.<file>`. A missing file is written with the defaults. One that is there never changes: the log names the
 * cvars that it lacks.
 */
export function cvarConfig(name = usualName()): void {
  AutoExecConfig(true, name);
  let isChecked = false;
  OnConfigsExecuted(() => {
    if (isChecked) return;
    isChecked = true;
    try {
      noteMissing(`cfg/sourcemod/${name}.cfg`);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      console.error(error.message);
    }
  });
}
