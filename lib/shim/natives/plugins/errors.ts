import { existsSync } from "node:fs";
import type { NativeTable } from "../../core/extension.ts";
import { Action, ExecType } from "../../core/forwards.ts";
import { HandleType } from "../../core/handles.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { formatTrace, type StackFrame } from "../../vm/environment.ts";
import { NativeError } from "../../vm/errors.ts";
import { logLine } from "../text/time.ts";
import { unreadable } from "./plugins.ts";

const IDENTITY_PLUGIN = 2;
const framesType = new HandleType<{ frames: StackFrame[]; at: number }>("FrameIterator", { invalid: unreadable });

function currentFrame(call: NativeCall): Partial<{ name: string; file: string; line: number }> {
  const { frames, at } = call.handle(1, framesType);
  const frame = frames[at];
  if (!frame) throw new NativeError("Iterator out of bounds. Check return value of FrameIterator.Next");
  return frame.kind === "internal" ? {} : frame;
}

const signed = (call: NativeCall, text: string): string => `[${call.plugin.file}] ${text}`;

function logToFile(call: NativeCall, text: string): void {
  const { files, clock } = call.server;
  const file = call.string(1);
  const folder = files.resolve(`${file}/..`);
  if (folder === undefined || !existsSync(folder)) throw new NativeError(`Could not open file "${file}"`);
  files.write(file, logLine(text, clock.unixTime), "append");
  call.server.emit("log", text);
}

/** Raising errors, the logs, and the call stack. */
export const errorNatives: NativeTable = {
  ThrowError(call) {
    throw new NativeError(call.formatFor(0, 1, 512));
  },
  LogError: (call) => call.server.emit("error", signed(call, call.formatFor(0, 1, 1024))),
  LogMessage: (call) => call.server.emit("log", signed(call, call.formatFor(0, 1, 1024))),
  LogToGame: (call) => call.server.emit("log", call.formatFor(0, 1, 1022)),
  LogToFile: (call) => logToFile(call, signed(call, call.formatFor(0, 2))),
  LogToFileEx: (call) => logToFile(call, call.formatFor(0, 2)),
  LogAction(call) {
    const text = call.formatFor(0, 3);
    const args = [call.plugin.handle, IDENTITY_PLUGIN, call.int(1), call.int(2), text];
    if (call.server.forwards.fire("OnLogAction", args, ExecType.Hook) < Action.Handled)
      call.server.emit("log", signed(call, text));
  },
  LogStackTrace(call) {
    const heading = signed(call, `Stack trace requested: ${call.format(1, 512)}`);
    call.server.emit("error", [heading, ...formatTrace(call.server.environment.trace())].join("\n"));
  },

  "FrameIterator.FrameIterator": (call) =>
    call.newHandle(framesType, { frames: call.server.environment.trace(), at: 0 }),
  "FrameIterator.Next"(call) {
    const iterator = call.handle(1, framesType);
    return ++iterator.at < iterator.frames.length;
  },
  "FrameIterator.Reset": (call) => void (call.handle(1, framesType).at = 0),
  "FrameIterator.LineNumber.get": (call) => currentFrame(call).line ?? 0,
  "FrameIterator.GetFunctionName": (call) => void call.setString(2, call.int(3), currentFrame(call).name ?? "", "byte"),
  "FrameIterator.GetFilePath": (call) => void call.setString(2, call.int(3), currentFrame(call).file ?? "", "byte"),
};
