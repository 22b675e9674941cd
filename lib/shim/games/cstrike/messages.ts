import type { FieldKind, Schema } from "../../core/protobuf.ts";
import { colourSchema, pointSchema } from "../../natives/display/protobuf.ts";

const subkey: Schema = { name: "CCSUsrMsg_VGUIMenu.Subkey", fields: { name: "string", str: "string" } };

const fields: Readonly<Record<string, Record<string, FieldKind>>> = {
  VGUIMenu: { name: "string", show: "bool", "subkeys[]": subkey },
  HudText: { text: "string" },
  SayText: { ent_idx: "int", text: "string", chat: "bool", textallchat: "bool" },
  SayText2: { ent_idx: "int", chat: "bool", msg_name: "string", "params[]": "string", textallchat: "bool" },
  TextMsg: { msg_dst: "int", "params[]": "string" },
  HudMsg: {
    ...{ channel: "int", pos: pointSchema, clr1: colourSchema, clr2: colourSchema, effect: "int", text: "string" },
    ...{ fade_in_time: "float", fade_out_time: "float", hold_time: "float", fx_time: "float" },
  },
  Shake: { command: "int", local_amplitude: "float", frequency: "float", duration: "float" },
  Fade: { duration: "int", hold_time: "int", flags: "int", clr: colourSchema },
  Rumble: { index: "int", data: "int", flags: "int" },
  SendAudio: { radio_sound: "string" },
  RadioText: { msg_dst: "int", client: "int", msg_name: "string", "params[]": "string" },
  HintText: { text: "string" },
  KeyHintText: { "hints[]": "string" },
  ShowMenu: { bits_valid_slots: "int", display_time: "int", menu_string: "string" },
};

/** The commoner of CS:GO's user messages. */
export const csgoMessages: Readonly<Record<string, Schema>> = Object.fromEntries(
  Object.entries(fields).map(([name, own]) => [name, { name: `CCSUsrMsg_${name}`, fields: own }]),
);
