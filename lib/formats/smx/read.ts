import { Section, SmxError, splitSections } from "./sections.ts";

export { MAX_IMAGE_BYTES, SmxError } from "./sections.ts";

/** The most memory, data and stack together, that a plugin may ask for. */
export const MAX_MEMORY_BYTES = 512 * 1024 * 1024;

export enum CodeFeature {
  DirectArrays = 2,
  HeapScopes = 4,
  NullFunctions = 8,
}

export interface NamedAddress {
  readonly name: string;
  readonly address: number;
}

export interface Method extends NamedAddress {
  readonly end: number;
}

/** What a `.smx` file holds. Addresses are in bytes, from the start of the code or of the data. */
export interface SmxImage {
  readonly codeVersion: number;
  readonly features: number;
  readonly code: Int32Array;
  readonly data: Uint8Array;
  /** Data, heap and stack together. */
  readonly memorySize: number;
  readonly publics: readonly NamedAddress[];
  readonly variables: readonly NamedAddress[];
  readonly natives: readonly string[];
  /** Where each stretch of code from one source file starts. */
  readonly files: readonly NamedAddress[];
  /** Where each stretch of code from one line starts. Lines count from 1. */
  readonly lines: readonly { readonly address: number; readonly line: number }[];
  readonly methods: readonly Method[];
}

const OLDEST_CODE = 9;
const NEWEST_CODE = 13;
const KNOWN_FEATURES = CodeFeature.DirectArrays | CodeFeature.HeapScopes | CodeFeature.NullFunctions;
const FUNCTION_SYMBOL = 9;

function readCode(section: Section): Pick<SmxImage, "code" | "codeVersion" | "features"> {
  const codeVersion = section.u8(5);
  if (section.u8(4) !== 4) throw new SmxError(`cells are ${section.u8(4)} bytes, not 4`);
  if (codeVersion < OLDEST_CODE || codeVersion > NEWEST_CODE) {
    throw new SmxError(`code version ${codeVersion} is not one of ${OLDEST_CODE} to ${NEWEST_CODE}`);
  }
  const features = codeVersion >= 13 ? section.u32(16) : 0;
  if (features & ~KNOWN_FEATURES) throw new SmxError(`the code needs unknown features (0x${features.toString(16)})`);
  const bytes = section.slice(section.u32(12), section.u32(0));
  if (bytes.length % 4 !== 0) throw new SmxError("the code is not a whole number of cells");
  return { code: new Int32Array(new Uint8Array(bytes).buffer), codeVersion, features };
}

function readData(section: Section): Pick<SmxImage, "data" | "memorySize"> {
  const memorySize = section.u32(4);
  if (memorySize > MAX_MEMORY_BYTES) {
    throw new SmxError(`it asks for ${memorySize} bytes of memory; the limit is ${MAX_MEMORY_BYTES}`);
  }
  return { data: section.slice(section.u32(8), section.u32(0)), memorySize };
}

function readMethods(table: Section, names: Section): Method[] {
  const [header, rowSize, count] = [table.u32(0), table.u32(4), table.u32(8)];
  if (rowSize < 12) throw new SmxError(`rows of ${table.name} are too short`);
  const rows = new Section(table.name, table.slice(header, rowSize * count));
  return rows.rows(rowSize, (at) => ({
    name: names.string(rows.u32(at)),
    address: rows.u32(at + 4),
    end: rows.u32(at + 8),
  }));
}

/** Compilers before 1.10 name functions in a table of all symbols. */
function readFunctionSymbols(symbols: Section, names: Section): Method[] {
  const methods: Method[] = [];
  for (let at = 0; at < symbols.size; at += 22 + 6 * symbols.u16(at + 16)) {
    if (symbols.u8(at + 14) !== FUNCTION_SYMBOL) continue;
    methods.push({ name: names.string(symbols.u32(at + 18)), address: symbols.u32(at + 6), end: symbols.u32(at + 10) });
  }
  return methods;
}

function readAddresses(table: Section | undefined, names: Section): NamedAddress[] {
  return table?.rows(8, (at) => ({ address: table.u32(at), name: names.string(table.u32(at + 4)) })) ?? [];
}

/** Reads a compiled plugin. Throws an `SmxError` that says what is wrong with any other input. */
export function readSmx(file: Uint8Array): SmxImage {
  const { sections, version } = splitSections(file);
  const required = (name: string): Section => {
    const section = sections.get(name);
    if (!section) throw new SmxError(`it has no ${name} section`);
    return section;
  };
  const names = required(".names");
  const debugNames = sections.get(".dbg.strings") ?? names;
  const [natives, lines] = [sections.get(".natives"), sections.get(".dbg.lines")];
  const methods = sections.get("rtti.methods");
  // The first file format lays symbols out differently; its functions go by their public names.
  const symbols = version > 0x0101 ? sections.get(".dbg.symbols") : undefined;

  const image: SmxImage = {
    ...readCode(required(".code")),
    ...readData(required(".data")),
    publics: readAddresses(sections.get(".publics"), names),
    variables: readAddresses(sections.get(".pubvars"), names),
    natives: natives?.rows(4, (at) => names.string(natives.u32(at))) ?? [],
    files: readAddresses(sections.get(".dbg.files"), debugNames),
    lines: lines?.rows(8, (at) => ({ address: lines.u32(at), line: lines.u32(at + 4) + 1 })) ?? [],
    methods: methods ? readMethods(methods, names) : symbols ? readFunctionSymbols(symbols, debugNames) : [],
  };
  const stray = image.variables.find(({ address }) => address >= image.data.length);
  if (stray) throw new SmxError(`the variable ${stray.name} lies outside the data`);
  return image;
}
