import type { ts } from "ts-morph";
import { remembering } from "../remembering.ts";

/** TypeScript works these out anew each time, and each plugin and generic instance asks about the same nodes. */
export function withMemory(checker: ts.TypeChecker): ts.TypeChecker {
  return {
    ...checker,
    getTypeAtLocation: remembering(checker.getTypeAtLocation),
    getSymbolAtLocation: remembering(checker.getSymbolAtLocation),
    getResolvedSignature: remembering(checker.getResolvedSignature),
    getPropertiesOfType: remembering(checker.getPropertiesOfType),
  };
}
