// SDKTools keeps only the address of what `SetVariantString` is given, and an entity reads there when its input comes.

/** An array, since a global that is only written would be left out. */
const held: unknown[] = [undefined];

export function holdVariant(text: unknown): void {
  held[0] = text;
}
