import type { RoundState } from "../game-rules";
import {
  AddToStringTable,
  DispatchKeyValue,
  FindStringTable,
  GameRules_GetProp,
  GetTeamCount,
  GetTeamName,
  LockStringTables,
} from "../sdktools";

export function DispatchKeyValueInt(entity: number, keyName: string, value: number): boolean {
  return DispatchKeyValue(entity, keyName, `${value}`);
}

export function GameRules_GetRoundState(): RoundState {
  return GameRules_GetProp("m_iRoundState");
}

/** The team whose name starts so, in either letter case. -1 if there is none, and -2 if there are several. */
export function FindTeamByName(name: string): number {
  const teamName = { value: "" };
  const matches: number[] = [];
  for (let team = GetTeamCount() - 1; team >= 0; team--) {
    GetTeamName(team, teamName, 32);
    if (teamName.value.toLowerCase().startsWith(name.toLowerCase())) matches.push(team);
  }
  return matches.length > 1 ? -2 : (matches[0] ?? -1);
}

/** Has players download this file. Call it on each map. */
export function AddFileToDownloadsTable(filename: string): void {
  const wasLocked = LockStringTables(false);
  AddToStringTable(FindStringTable("downloadables"), filename);
  LockStringTables(wasLocked);
}
