import type { Extension } from "../../core/extension.ts";
import { HandleType } from "../../core/handles.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { NativeError } from "../../vm/errors.ts";
import { gamedataType, invalidHandle } from "./addresses.ts";
import { GameCode } from "./game-code.ts";
import { valueOf } from "./gamedata.ts";
import type { GameMemory } from "./memory.ts";

const WILDCARD = 0x2a;

/** `\x90\xE9` or `90 E9`. */
function bytesOf(text = ""): number[] {
  return [...text.matchAll(/[\da-f]{2}/gi)].map(([digits]) => parseInt(digits, 16));
}

class Patch {
  private original: number[] | undefined;

  constructor(
    private readonly memory: GameMemory,
    readonly address: number,
    private readonly bytes: Record<"verify" | "patch" | "preserve", number[]>,
  ) {}

  get isValid(): boolean {
    const { verify } = this.bytes;
    if (this.address === 0) return false;
    return this.memory
      .read(this.address, verify.length)
      .every((byte, i) => verify[i] === WILDCARD || verify[i] === byte);
  }

  enable(): boolean {
    if (this.original || !this.isValid) return false;
    const { patch, preserve } = this.bytes;
    this.original = this.memory.read(this.address, patch.length);
    this.memory.write(
      this.address,
      this.original.map((old, i) => (old & (preserve[i] ?? 0)) | (patch[i] & ~(preserve[i] ?? 0))),
    );
    return true;
  }

  disable(): void {
    if (this.original) this.memory.write(this.address, this.original);
    this.original = undefined;
  }
}

// A patch lasts as long as its handle, so plugins drop the handle on purpose.
const patchType = new HandleType<Patch>("MemoryPatch", {
  invalid: invalidHandle,
  destroy: (patch) => patch.disable(),
  busy: () => true,
});
const blockType = new HandleType<{ address: number; size: number }>("MemoryBlock", {
  invalid: invalidHandle,
  busy: () => true,
});

function createPatch(call: NativeCall): number {
  const [gamedata, code] = [call.handle(1, gamedataType, invalidHandle), call.server.use(GameCode)];
  const entry = gamedata.entries("MemPatches", call.string(2)).at(-1);
  if (!entry) throw new NativeError(`Invalid patch name ${call.string(2)}`);
  const [verify, patch, preserve] = ["verify", "patch", "preserve"].map((key) => bytesOf(valueOf(entry, key)));
  const offset = valueOf(entry, "offset") ?? "0";
  const base = code.findSignature(gamedata, valueOf(entry, "signature") ?? "");
  const address = base && base + (offset.endsWith("h") ? parseInt(offset, 16) : parseInt(offset));
  if (address && code.trustsGamedata && code.memory.isUntouched(address)) code.memory.write(address, verify);
  return call.newHandle(patchType, new Patch(code.memory, address, { verify, patch, preserve }));
}

/** The Source Scramble extension, which patches the game's code. It is modelled from its include and its gamedata. */
export const sourceScramble: Extension = {
  files: ["sourcescramble.ext"],
  natives: {
    "MemoryPatch.CreateFromConf": createPatch,
    "MemoryPatch.Validate": (call) => call.handle(1, patchType).isValid,
    "MemoryPatch.Enable": (call) => call.handle(1, patchType).enable(),
    "MemoryPatch.Disable": (call) => call.handle(1, patchType).disable(),
    "MemoryPatch.Address.get": (call) => call.handle(1, patchType).address,
    "MemoryBlock.MemoryBlock": (call) =>
      call.newHandle(blockType, { address: call.server.use(GameCode).memory.allocate(call.int(1)), size: call.int(1) }),
    "MemoryBlock.Address.get": (call) => call.handle(1, blockType).address,
    "MemoryBlock.Size.get": (call) => call.handle(1, blockType).size,
  },
};
