export function describeFailure(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  // A refusal starts with its file and line, where editors look for them.
  return error instanceof Error && error.name === "CompileError" ? message : `typepawn: ${message}`;
}
