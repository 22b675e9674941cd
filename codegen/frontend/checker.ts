import type { ts } from "ts-morph";
import { remember } from "../../lib/support/remember.ts";

/** TypeScript works these out anew each time, and each plugin and generic instance asks about the same nodes. */
export function withMemory(checker: ts.TypeChecker): ts.TypeChecker {
  const types = new Map<ts.Node, ts.Type>();
  const symbols = new Map<ts.Node, ts.Symbol | undefined>();
  const signatures = new Map<ts.CallLikeExpression, ts.Signature | undefined>();
  const properties = new Map<ts.Type, ts.Symbol[]>();
  return {
    ...checker,
    getTypeAtLocation: (node) => remember(types, node, checker.getTypeAtLocation),
    getSymbolAtLocation: (node) => remember(symbols, node, checker.getSymbolAtLocation),
    getResolvedSignature: (node) => remember(signatures, node, checker.getResolvedSignature),
    getPropertiesOfType: (type) => remember(properties, type, checker.getPropertiesOfType),
  };
}
