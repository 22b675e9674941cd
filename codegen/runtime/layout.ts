// The compiler imports this file too, so it must import nothing.

// A tagged value is one of these four, a small integer (any negative cell), or the index of a heap object.
export const undefinedTag = 0;
export const nullTag = 1;
export const falseTag = 2;
export const trueTag = 3;
/** Thrown in place of an error that is still to be made. */
export const pendingFault = 4;
export const smallIntegerBias = 1 << 30;

// Every object starts with its shape and a word for the collector.
export const shapeAt = 0;
export const markAt = 1;
export const firstSlot = 2;

// The shapes that the runtime makes itself. The compiler numbers all others from 8.
export const stringShape = 1;
export const integerShape = 2;
export const floatShape = 3;
export const plainStoreShape = 4;
export const taggedStoreShape = 5;
export const arrayShape = 6;
export const doubleShape = 7;

export const lengthAt = 2;
export const hashAt = 3;
export const stringHeader = 4;
export const storeAt = 3;
export const capacityAt = 2;
export const storeHeader = 3;
/** An array that has no store points at the first zeros of the heap: at the shape that it will need, less this. */
export const emptyStoreBias = 3;

// The heap begins with zeros (so that a missing store has no capacity), scratch bytes, a string for the
// messages that nothing keeps, and the stack of roots.
export const scratchBytes = 32;
export const scratchSize = 256;
export const messageAt = 136;
export const messageBytes = 1024;
export const rootsStart = messageAt + stringHeader + (messageBytes >> 2);

// The first cell of a frame of the bytecode says where its roots are: it has a bit for each of the first parameters,
// and then how many of the next cells are roots.
export const rootedParameters = 10;
export const rootCountShift = rootedParameters;
export const frameMarkShift = 24;
export const mostRoots = (1 << (frameMarkShift - rootCountShift)) - 1;
export const frameMark = 0x7a << frameMarkShift;

/** The end of the heap, which only unwinding may use. */
export const reserveCells = 4096;
/** The message and the stack of a fault on its way to a handler. They lie before the stack of handlers. */
export const faultCells = 168;

/** The collector frees whole lines of 16 cells. */
export const lineShift = 4;
