// The compiler's half of `codegen/runtime/layout.ts`, which explains these. A test keeps the two equal.

export const undefinedTag = 0;
export const nullTag = 1;
export const falseTag = 2;
export const trueTag = 3;
export const smallIntegerBias = 1 << 30;

export const shapeAt = 0;
export const firstSlot = 2;
export const stringShape = 1;
export const arrayShape = 6;
export const lengthAt = 2;
export const storeAt = 3;
export const stringHeader = 4;
export const rootsStart = 136;
export const lineShift = 4;
