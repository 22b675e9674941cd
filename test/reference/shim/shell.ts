// The natives that SourcePawn's own tests call, on our VM alone.
import path from "node:path";
import type { Extension } from "../../../lib/shim/index.ts";
import { NativeError, startServer } from "../../../lib/shim/index.ts";
import type { NativeCall } from "../../../lib/shim/core/native-call.ts";
import { printFloat } from "../../../lib/shim/natives/text/c-library.ts";
import { cellToFloat, hex } from "../../../lib/shim/vm/cells.ts";
import type { StackFrame } from "../../../lib/shim/vm/environment.ts";
import { vi } from "vitest";

const COPY = 2;

function traceText(trace: StackFrame[]): string {
  const lines = trace.flatMap((frame) => {
    if (frame.kind === "internal") return [];
    return frame.kind === "native"
      ? `${frame.name}()`
      : `${path.basename(frame.file)}::${frame.name}, line ${frame.line}`;
  });
  return lines.map((line, index) => `  [${index}] ${line}\n`).join("");
}

function printf(call: NativeCall): string {
  let n = 1;
  return call.string(1).replace(/%([sdf])/g, (_, type) => {
    if (++n > call.count) throw new NativeError("Wrong number of arguments");
    return type === "s" ? call.string(n) : type === "f" ? printFloat(cellToFloat(call.ref(n))) : String(call.ref(n));
  });
}

function callWithString(call: NativeCall): number {
  const original = call.memory.view(call.int(2), call.int(3));
  const buffer = new Uint8Array(original.length);
  if (call.int(4) & COPY) buffer.set(call.bytes(2).subarray(0, buffer.length - 1));
  const result = call.callback(1).invoke(buffer, buffer.length);
  if (call.int(5)) original.set(buffer);
  return result;
}

function shell(print: (text: string) => number): Extension {
  const times = (call: NativeCall) => Array.from({ length: call.int(2) }, () => call.optionalCallback(1));
  return {
    natives: {
      print: (call) => print(call.string(1)),
      printf: (call) => void print(printf(call)),
      printnum: (call) => print(`${call.int(1)}\n`),
      writenum: (call) => print(`${call.int(1)}`),
      printfloat: (call) => print(`${printFloat(call.float(1))}\n`),
      writefloat: (call) => print(printFloat(call.float(1))),
      printnums: (call) => void print(`${Array.from({ length: call.count }, (_, i) => call.ref(i + 1)).join(", ")}\n`),
      print_test_struct: (call) => void print(`x: ${call.cells(1, 2)[0]}\ny: ${call.cells(1, 2)[1]}\n`),
      dump_stack_trace: (call) => void print(traceText(call.server.environment.trace())),
      donothing: () => 1,
      "Handle.~Handle": () => 1,
      dynamic_native: (call) => call.int(1),
      execute: (call) => times(call).filter((callback) => callback?.call() !== undefined).length,
      invoke: (call) => times(call).every((callback) => callback?.invoke() !== undefined),
      call_with_string: callWithString,
      report_error() {
        throw new NativeError("What the crab?!");
      },
      assert_eq(call) {
        const [a, b] = [1, 2].map((n) => hex(call.int(n)).padStart(8, "0"));
        if (a !== b) throw new NativeError(`Expected value ${a} to equal ${b}\n`);
      },
      access_2d_array(call) {
        call.setRef(4, call.memory.read(call.memory.read(call.int(1) + 4 * call.int(2)) + 4 * call.int(3)));
        return true;
      },
      copy_2d_array_to_callback(call) {
        const [length, stride] = [call.int(2), call.int(3)];
        const flat = [...call.cells(1, length * stride)];
        const rows = Array.from({ length }, (_, row) => flat.slice(row * stride, (row + 1) * stride));
        call.callback(4).call({ rows }, length, stride);
      },
      add_test_structs(call) {
        call.cells(1, 2).set(call.cells(2, 2).map((value, i) => value + call.cells(3, 2)[i]));
        return call.int(1);
      },
    },
  };
}

/** What SourcePawn's shell would print, and its exit code. */
export function runInShell(smx: Uint8Array): { output: string; code: number } {
  let output = "";
  const print = (text: string): number => {
    output += text;
    return Buffer.byteLength(text);
  };
  const server = startServer({ extensions: [shell(print)] });
  try {
    vi.spyOn(server.environment, "report").mockImplementation((error, _, trace) => {
      print(`Exception thrown: ${error.message}\n${traceText(trace)}`);
    });
    const plugin = server.load({ name: "test", smx });
    plugin.optionalNatives.add("unbound_native");
    const main = plugin.callback("main");
    const code = main ? (main.call() ?? 1) : 0;
    return { output, code };
  } finally {
    server.close();
  }
}
