// What the compiler provides for JSON.stringify. Data is a tagged value whose objects these can look into.

export declare function asData(value: unknown): unknown;
/** Data, for the program's own code to see. */
export declare function fromData(data: unknown): unknown;
export declare function keysOfData(data: unknown): string[];
export declare function dataAt(data: unknown, key: string): unknown;
/** What the object's `toJSON` gives, or the data itself. */
export declare function withToJson(data: unknown, key: string | number): unknown;
/** An element without a tag, of an array that came as an `unknown`. */
export declare function plainData(cell: number): unknown;
