import {
  AutoExecConfig,
  FCVAR_DONTRECORD,
  GetPluginFilename,
  OnConfigsExecuted,
  PLATFORM_MAX_PATH,
} from "typepawn/sourcemod";
import { appendText, FileError, isUtf16File, readText, writeText } from "../files/text-files";
import { ownCvars } from "./cvar";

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

function addMissing(path: string): void {
  const config = readText(path);
  if (config === undefined) return;
  const present = namesIn(config);
  let added = "";
  for (const { name, initial, description, flags } of ownCvars) {
    if ((flags & FCVAR_DONTRECORD) !== 0 || present.includes(name.toLowerCase())) continue;
    if (description !== "") added += `\n// ${description.replaceAll("\n", "\n// ")}`;
    // As a comment, since the owner may have taken the line out to set it in server.cfg.
    added += `\n// ${name} "${initial}"\n`;
  }
  if (added === "") return;
  if (isUtf16File(path)) writeText(path, config + added);
  else appendText(path, added);
}

/**
 * Keeps the plugin's cvars in `cfg/sourcemod/<name>.cfg`, which runs with each map. The name defaults to
 * `plugin.<file>`. A missing file is written with the defaults. One that lacks a cvar gains it as a comment.
 */
export function cvarConfig(name = usualName()): void {
  AutoExecConfig(true, name);
  let isComplete = false;
  OnConfigsExecuted(() => {
    if (isComplete) return;
    isComplete = true;
    try {
      addMissing(`cfg/sourcemod/${name}.cfg`);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      console.error(`New cvars could not be added to ${error.message}`);
    }
  });
}
