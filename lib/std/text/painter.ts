import {
  type BfWrite,
  EndMessage,
  GetClientTeam,
  GetUserMessageType,
  IsClientInGame,
  MaxClients,
  PrintToChat,
  type Protobuf,
  StartMessage,
  UserMessageType,
  USERMSG_RELIABLE,
  viewAs,
} from "typepawn/sourcemod";
import { ESCAPED_BRACE, type Painter } from "./markup";
import { type Colour, DEFAULT_CODE, Palette } from "./palette";
import { replaced } from "./replace";
import { truncate } from "./strings";

/** What one message carries, its opening included. */
const MESSAGE_BYTES = 249;

/** A stretch of text in one colour. */
interface Run {
  readonly colour: Colour;
  readonly text: string;
}

/** The player's game would put a parameter in the place of "%s1", so a colour's code must come between the two. */
function addRuns(runs: Run[], colour: Colour, text: string): void {
  let start = 0;
  for (let at = text.indexOf("%s"); at >= 0; at = text.indexOf("%s", start)) {
    runs.push({ colour, text: text.slice(start, at + 1) });
    start = at + 1;
  }
  if (start < text.length) runs.push({ colour, text: text.slice(start) });
}

function someoneOn(team: number): number | undefined {
  if (team === 0) return 0;
  for (let client = 1; client <= MaxClients; client++) {
    if (IsClientInGame(client) && GetClientTeam(client) === team) return client;
  }
  return undefined;
}

function send(client: number, author: number, text: string): void {
  if (!IsClientInGame(client)) return;
  if (author === 0) return PrintToChat(client, "%s", text);
  const message = StartMessage("SayText2", [client], 1, USERMSG_RELIABLE);
  if (GetUserMessageType() === UserMessageType.UM_Protobuf) {
    const fields = viewAs<Protobuf>(message);
    fields.SetInt("ent_idx", author);
    fields.SetBool("chat", true);
    fields.SetString("msg_name", text);
    for (let i = 0; i < 4; i++) fields.AddString("params", "");
  } else {
    const bits = viewAs<BfWrite>(message);
    bits.WriteByte(author);
    bits.WriteByte(1);
    bits.WriteString(text);
  }
  EndMessage();
}

/** Shows each colour as well as this game can. */
export class GamePainter implements Painter {
  private readonly palette = new Palette();

  isColour(name: string): boolean {
    return this.palette.find(name) !== undefined;
  }

  strip(markup: string): string {
    if (!markup.includes("{")) return markup;
    return this.runsOf(markup)
      .map(({ text }) => text)
      .join("");
  }

  tell(client: number, markup: string): void {
    const runs = this.runsOf(markup);
    const team = runs.find(({ colour }) => colour.team !== undefined)?.colour.team ?? 0;
    const author = team === 0 || this.palette.hasAuthors ? someoneOn(team) : undefined;
    const { opening } = this.palette;
    let message = opening;
    for (const { colour, text } of runs) {
      const canShow = colour.team === undefined || (colour.team === team && author !== undefined);
      const code = canShow ? colour.code : DEFAULT_CODE;
      let rest = replaced(text, ESCAPED_BRACE, "{");
      while (rest !== "") {
        const prefix = message === opening && code === DEFAULT_CODE ? "" : code;
        const piece = truncate(rest, Math.max(MESSAGE_BYTES - message.length - prefix.length, 0));
        // Bytes that are no UTF-8 give no place to cut.
        if (piece === "" && message === opening) break;
        if (piece !== "") message += prefix + piece;
        rest = rest.slice(piece.length);
        if (rest === "") break;
        send(client, author ?? 0, message);
        message = opening;
      }
    }
    if (message !== opening) send(client, author ?? 0, message);
  }

  private runsOf(markup: string): Run[] {
    const runs: Run[] = [];
    let colour: Colour = { code: DEFAULT_CODE };
    let start = 0;
    for (let open = markup.indexOf("{"); open >= 0; open = markup.indexOf("{", open + 1)) {
      const close = markup.indexOf("}", open);
      const next = close < 0 ? undefined : this.palette.find(markup.slice(open + 1, close).toLowerCase());
      if (next === undefined) continue;
      addRuns(runs, colour, markup.slice(start, open));
      colour = next;
      start = close + 1;
    }
    addRuns(runs, colour, markup.slice(start));
    return runs;
  }
}
