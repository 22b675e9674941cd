// The compiler runs in a process of its own, so that it never holds up the editor's completions.
import { marksFor } from "./marks.ts";
import type { Answer, Question } from "./messages.ts";

function answer(question: Question): Answer {
  try {
    return { marks: marksFor(question) };
  } catch (error) {
    return { failure: (error as Error).stack ?? String(error) };
  }
}

process.on("message", (question: Question) => process.send!(answer(question)));
