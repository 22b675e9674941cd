// What a compiled plugin needs and provides, read without running it.
import { instructionCells, Op } from "../../lib/formats/smx/opcodes.ts";
import { readSmx, type SmxImage } from "../../lib/formats/smx/read.ts";

export interface Dependency {
  name: string;
  file: string;
}

export interface PluginFacts {
  /** Natives without which SourceMod will not load it. */
  needs: string[];
  /** The first version that takes a file of its kind. */
  oldestSourcemod: string;
  provides: string[];
  /** With those that a plugin which builds names at run time might provide. */
  mayProvide: string[];
  libraries: string[];
  requiredLibraries: Dependency[];
  requiredExtensions: Dependency[];
}

/** The instructions whose last operand is a constant that ends up on top of the stack. */
const constantPushes = [Op.PUSH_C, Op.PUSH2_C, Op.PUSH3_C, Op.PUSH4_C, Op.PUSH5_C];

function stringAt(data: Buffer, address: number): string {
  return data.toString("utf8", address, Math.max(address, data.indexOf(0, address)));
}

/**
 * The names that the plugin passes first to a native. Where one is not a constant, any name in the plugin's data
 * may be it; `certain` is then false.
 */
function namesPassedTo(
  native: string,
  { code, natives }: SmxImage,
  data: Buffer,
): { names: string[]; certain: boolean } {
  const wanted = natives.indexOf(native);
  const names: string[] = [];
  let register: number | undefined;
  let top: number | undefined;
  for (let at = 0; wanted >= 0 && at < code.length;) {
    const [op, cells] = [code[at], instructionCells(code, at)];
    if (cells === undefined) throw new Error(`it has an unknown instruction at ${at * 4}`);
    if (op === Op.SYSREQ_N && code[at + 1] === wanted) {
      const name = top === undefined ? "" : stringAt(data, top);
      if (!name) return { names: data.toString("latin1").match(/[\w.+-]+/g) ?? [], certain: false };
      names.push(name);
    }
    top = constantPushes.includes(op) ? code[at + cells - 1] : op === Op.PUSH_PRI ? register : undefined;
    register = op === Op.CONST_PRI ? code[at + 1] : undefined;
    at += cells;
  }
  return { names, certain: true };
}

/** `__pl_` and `__ext_` variables start with a name and a file; `requiredCell` is where each keeps that flag. */
function required(image: SmxImage, data: Buffer, prefix: string, requiredCell: number): Dependency[] {
  return image.variables
    .filter(({ name, address }) => name.startsWith(prefix) && data.readInt32LE(address + 4 * requiredCell) !== 0)
    .map(({ address }) => ({
      name: stringAt(data, data.readInt32LE(address)),
      file: stringAt(data, data.readInt32LE(address + 4)),
    }));
}

function oldestSourcemod({ variables, codeVersion }: SmxImage, data: Buffer): string {
  const version = variables.find(({ name }) => name === "__version");
  if (version && data.readInt32LE(version.address) > 5) return "1.12";
  return codeVersion >= 13 ? "1.11" : "1.0";
}

export function pluginFacts(smx: Uint8Array): PluginFacts {
  const image = readSmx(smx);
  const data = Buffer.from(image.data);
  const optional = new Set(namesPassedTo("MarkNativeAsOptional", image, data).names);
  const created = namesPassedTo("CreateNative", image, data);
  return {
    // Older compilers leave entries that start with @, which SourceMod ignores.
    needs: image.natives.filter((name) => !optional.has(name) && !name.startsWith("@")),
    oldestSourcemod: oldestSourcemod(image, data),
    provides: created.certain ? created.names : [],
    mayProvide: created.names.filter((name) => created.certain || !image.natives.includes(name)),
    libraries: namesPassedTo("RegPluginLibrary", image, data).names,
    requiredLibraries: required(image, data, "__pl_", 2),
    requiredExtensions: required(image, data, "__ext_", 3).filter(({ file }) => file !== "core"),
  };
}
