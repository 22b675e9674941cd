import { remember } from "../../lib/support/remember.ts";

const reserved = new Set(
  `acquire any as assert bool break builtin case cast_to catch char const continue decl default defined delete do
   double else enum exit explicit false finally float for foreach forward funcenum functag function goto if implicit
   import in int int8 int16 int32 int64 intn interface let methodmap myinfo namespace native new null object operator
   package private property protected public readonly return sealed sizeof static static_assert stock strcmp strcopy
   strlen strncmp struct switch tagof this throw true try typedef typeof typeset uint8 uint16 uint32 uint64 uintn
   union using var variant view_as virtual void volatile while with cellbits cellmax cellmin charbits charmax charmin
   ucharmax debug`.split(/\s+/),
);

/** spcomp 1.11 cuts names at 63 characters, and a clash adds a number. */
const longest = 56;

/** Drops accents, and puts `_` for anything else that a name cannot hold. */
export function identifier(text: string): string {
  if (/^\w*$/.test(text)) return text;
  return text
    .normalize("NFKD")
    .replace(/\p{M}|^#/gu, "")
    .replace(/\W+/g, "_");
}

/** The includes' globals start with a capital, and their locals would shadow a global of ours with no prefix. */
function stemOf(wanted: string, prefix: string): string {
  const plain = identifier(wanted);
  const isUnsafe = prefix === "" && (!/^[a-z]/.test(plain) || /^(g|k|ts)_/.test(plain) || reserved.has(plain));
  return ((isUnsafe ? "my_" : prefix) + plain).slice(0, longest);
}

/** Gives things names that are legal in SourcePawn, and that clash neither with each other nor with the includes. */
export class Names {
  private readonly names = new Map<object, string>();
  private readonly taken: Set<string>;
  private readonly counts = new Map<string, number>();
  /** Every function's locals want the same few names. */
  private readonly localStems: Map<string, string>;

  constructor(
    private readonly outer?: Names,
    fixed: string[] = [],
  ) {
    this.taken = new Set(fixed);
    this.localStems = outer?.localStems ?? new Map();
  }

  known(thing: object): string | undefined {
    return this.names.get(thing);
  }

  of(thing: object, wanted: string, prefix = ""): string {
    const known = this.names.get(thing);
    if (known) return known;
    const stem = prefix === "" ? remember(this.localStems, wanted, () => stemOf(wanted, "")) : stemOf(wanted, prefix);
    let name = stem;
    while (this.isTaken(name)) {
      this.counts.set(stem, (this.counts.get(stem) ?? 1) + 1);
      name = `${stem}_${this.counts.get(stem)}`;
    }
    this.taken.add(name);
    this.names.set(thing, name);
    return name;
  }

  private isTaken(name: string): boolean {
    return this.taken.has(name) || (this.outer?.isTaken(name) ?? false);
  }
}
