/** A field's kind, or the schema of a message within. In a schema, a name that ends in `[]` is a repeated field. */
export type FieldKind = "int" | "int64" | "float" | "bool" | "string" | Schema;

export interface Schema {
  /** As errors name it: `CCSUsrMsg_Fade`. */
  readonly name: string;
  readonly fields: Readonly<Record<string, FieldKind>>;
}

export type FieldValue = number | bigint | boolean | string | ProtoMessage;

const zeros = { int: 0, int64: 0n, float: 0, bool: false, string: "" };

/** A user message of a game that has protocol buffers. */
export class ProtoMessage {
  /** A field that is not repeated has one value, or none until it is set. */
  private readonly values = new Map<string, FieldValue[]>();

  constructor(readonly schema: Schema) {}

  /** Undefined if it has no such field, or the field is not, or is, a repeated one. */
  kindOf(field: string, isRepeated: boolean): FieldKind | undefined {
    const key = isRepeated ? `${field}[]` : field;
    return Object.hasOwn(this.schema.fields, key) ? this.schema.fields[key] : undefined;
  }

  list(field: string): FieldValue[] {
    if (!this.values.has(field)) this.values.set(field, []);
    return this.values.get(field)!;
  }

  /** A message within comes to be when it is first asked for. */
  get(field: string): FieldValue {
    const kind = this.schema.fields[field];
    return typeof kind === "string"
      ? (this.list(field)[0] ?? zeros[kind])
      : (this.list(field)[0] ??= new ProtoMessage(kind));
  }

  fill(fields: Readonly<Record<string, unknown>>): this {
    for (const [field, given] of Object.entries(fields)) {
      const kind = this.kindOf(field, Array.isArray(given));
      if (!kind) throw new Error(`${this.schema.name} has no such field as ${field}`);
      const convert = (value: unknown): FieldValue =>
        typeof kind === "string"
          ? (value as FieldValue)
          : new ProtoMessage(kind).fill(value as Record<string, unknown>);
      this.values.set(field, [given].flat().map(convert));
    }
    return this;
  }

  /** The fields that are set. */
  toObject(): Record<string, unknown> {
    const plain = (value: FieldValue): unknown => (value instanceof ProtoMessage ? value.toObject() : value);
    const set = [...this.values].filter(([, list]) => list.length > 0);
    return Object.fromEntries(
      set.map(([field, list]) => [field, this.kindOf(field, true) ? list.map(plain) : plain(list[0])]),
    );
  }
}
