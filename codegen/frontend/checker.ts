import type { ts } from "ts-morph";

function remembering<Key, Answer>(ask: (key: Key) => Answer): (key: Key) => Answer {
  const answers = new Map<Key, Answer>();
  return (key) => {
    let answer = answers.get(key);
    if (answer === undefined) answers.set(key, (answer = ask(key)));
    return answer;
  };
}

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
