import type { ts } from "ts-morph";

/** TypeScript works these out anew each time, and each plugin and generic instance asks about the same nodes. */
export function withMemory(checker: ts.TypeChecker, onFailure: () => void): ts.TypeChecker {
  const remembered = <Question, Answer>(ask: (question: Question) => Answer): ((question: Question) => Answer) => {
    const answers = new Map<Question, Answer>();
    return (question) => {
      let answer = answers.get(question);
      if (answer !== undefined) return answer;
      try {
        answers.set(question, (answer = ask(question)));
      } catch (error) {
        onFailure();
        throw error;
      }
      return answer;
    };
  };
  return {
    ...checker,
    getTypeAtLocation: remembered(checker.getTypeAtLocation),
    getSymbolAtLocation: remembered(checker.getSymbolAtLocation),
    getResolvedSignature: remembered(checker.getResolvedSignature),
    getPropertiesOfType: remembered(checker.getPropertiesOfType),
  };
}
