// The user messages that carry text, as the server writes them and as a player's game reads them.
import { floatToCell } from "../vm/cells.ts";
import { BitBuffer } from "./bit-buffer.ts";
import { ProtoMessage } from "./protobuf.ts";

export type Content = BitBuffer | ProtoMessage;

export interface HudStyle {
  readonly x: number;
  readonly y: number;
  readonly colours: readonly [number[], number[]];
  readonly effect: number;
  /** Fading in, fading out, holding, and the effect. */
  readonly times: readonly number[];
}

const destinations: Readonly<Record<number, string>> = { 1: "console", 2: "console", 3: "chat", 4: "center" };
/** Where the text of a `HudMsg` starts. */
const HUD_HEADER_BYTES = 34;

export function writeText(content: Content, kind: "chat" | "center" | "hint", text: string): void {
  const destination = kind === "chat" ? 3 : 4;
  // The text is followed by its four parameters, all empty.
  if (content instanceof ProtoMessage)
    content.fill(kind === "hint" ? { text } : { msg_dst: destination, params: [text, "", "", "", ""] });
  else if (kind === "hint") content.writeString(text);
  else content.write(destination, 8).writeString(text).write(0, 32);
}

export function writeHudText(
  content: Content,
  channel: number,
  { x, y, colours, effect, times }: HudStyle,
  text: string,
): void {
  if (content instanceof ProtoMessage) {
    const [clr1, clr2] = colours.map(([r, g, b, a]) => ({ r, g, b, a }));
    const [fade_in_time, fade_out_time, hold_time, fx_time] = times;
    content.fill({ channel, pos: { x, y }, clr1, clr2, effect, fade_in_time, fade_out_time, hold_time, fx_time, text });
    return;
  }
  content.write(channel, 8).write(floatToCell(x), 32).write(floatToCell(y), 32);
  for (const byte of [...colours.flat(), effect]) content.write(byte, 8);
  for (const time of times) content.write(floatToCell(time), 32);
  content.writeString(text);
}

function filledIn([format = "", ...values]: readonly string[]): string {
  return format.replace(/%s([1-4])/g, (_, number: string) => values[Number(number) - 1] ?? "");
}

type Reading = [kind: string, text: string, details?: Record<string, unknown>];

function readFields(name: string, fields: Record<string, unknown>): Reading {
  const {
    text = "",
    msg_name = "",
    params = [],
    msg_dst = 0,
  } = fields as { text?: string; msg_name?: string; params?: string[]; msg_dst?: number };
  if (name === "HintText") return ["hint", text];
  if (name === "HudMsg") return ["hud", text, { channel: fields.channel }];
  if (name === "TextMsg") return [destinations[msg_dst] ?? "console", params[0] ?? ""];
  if (name === "SayText") return ["chat", text];
  return name === "SayText2"
    ? ["chat", filledIn([msg_name, ...params]), { author: fields.ent_idx }]
    : ["message", name, fields];
}

/** What a player is shown. A message with no text is shown by its name. */
export function readMessage(name: string, content: Content): Reading {
  if (content instanceof ProtoMessage) return readFields(name, content.toObject());
  const bits = new BitBuffer(content.bits);
  if (name === "HintText") return ["hint", bits.readString()];
  const bytes = (count: number): number[] => Array.from({ length: count }, () => bits.read(8));
  if (name === "TextMsg") return [destinations[bits.read(8)] ?? "console", bits.readString()];
  if (name !== "SayText" && name !== "SayText2" && name !== "HudMsg")
    return ["message", name, { bytes: bytes(bits.bytesLeft) }];
  const [first] = bytes({ SayText: 1, SayText2: 2, HudMsg: HUD_HEADER_BYTES }[name]);
  if (name === "HudMsg") return ["hud", bits.readString(), { channel: first }];
  if (name === "SayText") return ["chat", bits.readString()];
  return ["chat", filledIn(Array.from({ length: 5 }, () => bits.readString())), { author: first }];
}
