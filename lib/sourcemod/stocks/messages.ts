import { IsClientInGame, MaxClients } from "../clients";
import { PrintToConsole } from "../console";
import { PrintCenterText, PrintHintText, PrintToChat } from "../engine";
import type { Format, FormatArg } from "../interop";
import { SetGlobalTransTarget } from "../languages";
import { FormatEx } from "../strings";

const messageBytes = 254;

/** Words the message anew for each player, so that `%t` is in their language. */
function tellAll(tell: (client: number, text: string) => void, format: Format, ...args: FormatArg[]): void {
  const text = { value: "" };
  for (let client = 1; client <= MaxClients; client++) {
    if (!IsClientInGame(client)) continue;
    SetGlobalTransTarget(client);
    FormatEx(text, messageBytes, format, ...args);
    tell(client, text.value);
  }
}

export function PrintToChatAll(format: Format, ...args: FormatArg[]): void {
  tellAll((client, text) => PrintToChat(client, "%s", text), format, ...args);
}

export function PrintToConsoleAll(format: Format, ...args: FormatArg[]): void {
  tellAll((client, text) => PrintToConsole(client, "%s", text), format, ...args);
}

export function PrintCenterTextAll(format: Format, ...args: FormatArg[]): void {
  tellAll((client, text) => PrintCenterText(client, "%s", text), format, ...args);
}

export function PrintHintTextToAll(format: Format, ...args: FormatArg[]): void {
  tellAll((client, text) => PrintHintText(client, "%s", text), format, ...args);
}
