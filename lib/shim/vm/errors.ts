/** The VM's own errors, by the numbers that `Call_Finish` and `GetNativeString` return. */
export enum ErrorCode {
  HeapLow = 3,
  Parameter = 4,
  InvalidAddress = 5,
  NotFound = 6,
  StackLow = 8,
  InvalidInstruction = 10,
  MemoryAccess = 11,
  StackMin = 12,
  HeapMin = 13,
  DivideByZero = 14,
  ArrayBounds = 15,
  InstructionParameter = 16,
  StackLeak = 17,
  HeapLeak = 18,
  ArrayTooBig = 19,
  TrackerBounds = 20,
  InvalidNative = 21,
  TooManyParameters = 22,
  Native = 23,
  NotRunnable = 24,
  Aborted = 25,
  IntegerOverflow = 29,
  Timeout = 30,
  User = 31,
  InvalidArraySize = 33,
}

const errorTexts: Record<ErrorCode, string> = {
  [ErrorCode.HeapLow]: "Not enough space on the heap",
  [ErrorCode.Parameter]: "Invalid parameter or parameter type",
  [ErrorCode.InvalidAddress]: "Invalid plugin address",
  [ErrorCode.NotFound]: "Object or index not found",
  [ErrorCode.StackLow]: "Not enough space on the stack",
  [ErrorCode.InvalidInstruction]: "Invalid instruction",
  [ErrorCode.MemoryAccess]: "Invalid memory access",
  [ErrorCode.StackMin]: "Stack went below stack boundary",
  [ErrorCode.HeapMin]: "Heap went below heap boundary",
  [ErrorCode.DivideByZero]: "Divide by zero",
  [ErrorCode.ArrayBounds]: "Array index is out of bounds",
  [ErrorCode.InstructionParameter]: "Instruction contained invalid parameter",
  [ErrorCode.StackLeak]: "Stack memory leaked by native",
  [ErrorCode.HeapLeak]: "Heap memory leaked by native",
  [ErrorCode.ArrayTooBig]: "Dynamic array is too big",
  [ErrorCode.TrackerBounds]: "Tracker stack is out of bounds",
  [ErrorCode.InvalidNative]: "Native is not bound",
  [ErrorCode.TooManyParameters]: "Maximum number of parameters reached",
  [ErrorCode.Native]: "Native detected error",
  [ErrorCode.NotRunnable]: "Plugin not runnable",
  [ErrorCode.Aborted]: "Call was aborted",
  [ErrorCode.IntegerOverflow]: "Integer overflow",
  [ErrorCode.Timeout]: "Script execution timed out",
  [ErrorCode.User]: "Custom error",
  [ErrorCode.InvalidArraySize]: "Invalid array size",
};

/** Ends the plugin's current callback. Natives throw it; any other exception is a fault of the shim itself. */
export class NativeError extends Error {
  /** Set once the error has been logged, so that passing through outer plugins does not log it again. */
  reported = false;

  constructor(
    message: string,
    readonly code: ErrorCode = ErrorCode.User,
  ) {
    super(message);
  }
}

export function vmError(code: ErrorCode): NativeError {
  return new NativeError(errorTexts[code], code);
}
