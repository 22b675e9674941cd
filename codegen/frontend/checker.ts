import type { ts } from "ts-morph";
import { remember } from "../../lib/support/remember.ts";

/** TypeScript works these out anew each time, and each plugin and generic instance asks about the same nodes. */
export function withMemory(checker: ts.TypeChecker, onFailure: () => void): ts.TypeChecker {
  const remembered = <Question, Answer>(ask: (question: Question) => Answer): ((question: Question) => Answer) => {
    const answers = new Map<Question, Answer>();
    const guarded = (question: Question): Answer => {
      try {
        return ask(question);
      } catch (error) {
        onFailure();
        throw error;
      }
    };
    return (question) => remember(answers, question, guarded);
  };
  return {
    ...checker,
    getTypeAtLocation: remembered(checker.getTypeAtLocation),
    getSymbolAtLocation: remembered(checker.getSymbolAtLocation),
    getResolvedSignature: remembered(checker.getResolvedSignature),
    getPropertiesOfType: remembered(checker.getPropertiesOfType),
  };
}
