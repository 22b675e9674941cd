import { readFileSync } from "node:fs";
import { readSmc, SmcError, smcErrorTexts } from "../../../formats/smc-events.ts";
import type { Native } from "../../core/extension.ts";
import { HandleType } from "../../core/handles.ts";
import type { NativeCall } from "../../core/native-call.ts";
import type { Callback } from "../../core/plugin.ts";
import { fromByteString } from "../../vm/text.ts";
import { withAliases } from "../aliases.ts";
import { atPath } from "./paths.ts";

type Event = "start" | "end" | "enter" | "keyValue" | "leave" | "rawLine";
type Parser = Partial<Record<Event, Callback>>;

const parserType = new HandleType<Parser>("SMCParser", {
  invalid: (handle, error) => `invalid handle ${handle} (error: ${error})`,
});

function setHandlers(...events: Event[]): Native {
  return (call) => {
    const parser = call.handle(1, parserType);
    events.forEach((event, index) => (parser[event] = call.optionalCallback(2 + index)));
  };
}

function parse(call: NativeCall, bytes: Buffer | undefined): SmcError {
  const parser = call.handle(1, parserType);
  const handle = call.int(1);
  let outcome = { error: SmcError.StreamOpen, halted: true, line: 0, column: 0 };
  if (bytes) {
    const source = bytes.toString("latin1");
    parser.start?.call(handle);
    outcome = readSmc(source, {
      enter: (name) => parser.enter?.call(handle, fromByteString(name), true),
      keyValue: (key, value) => parser.keyValue?.call(handle, fromByteString(key), fromByteString(value), true, true),
      leave: () => parser.leave?.call(handle),
      rawLine: (line, number) => parser.rawLine?.call(handle, fromByteString(line), number),
    });
    parser.end?.call(handle, outcome.halted, outcome.error === SmcError.Custom);
  }
  call.setRef(3, outcome.line);
  call.setRef(4, outcome.column);
  return outcome.error;
}

export const smcParserNatives = withAliases({
  "SMCParser.SMCParser SMC_CreateParser": (call) => call.newHandle(parserType, {}, { cloneable: false }),
  "SMCParser.OnStart.set SMC_SetParseStart": setHandlers("start"),
  "SMCParser.OnEnd.set SMC_SetParseEnd": setHandlers("end"),
  "SMCParser.OnRawLine.set SMC_SetRawLine": setHandlers("rawLine"),
  "SMCParser.OnEnterSection.set": setHandlers("enter"),
  "SMCParser.OnKeyValue.set": setHandlers("keyValue"),
  "SMCParser.OnLeaveSection.set": setHandlers("leave"),
  SMC_SetReaders: setHandlers("enter", "keyValue", "leave"),
  "SMCParser.ParseFile SMC_ParseFile": (call) =>
    parse(
      call,
      atPath(call, 2, (path) => readFileSync(path)),
    ),
  "SMCParser.ParseString": (call) => parse(call, call.bytes(2)),
  "SMCParser.GetErrorString"(call) {
    call.handle(1, parserType);
    const text = call.int(2) === SmcError.Okay ? "no error" : (smcErrorTexts[call.int(2)] ?? "unknown error");
    call.setString(3, call.int(4), text);
    return true;
  },
  SMC_GetErrorString(call) {
    const text = smcErrorTexts[call.int(1)];
    if (text) call.setString(2, call.int(3), text);
    return text !== undefined;
  },
});
