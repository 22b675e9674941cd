// A plugin for TypeScript's language service that shows refusals beside type errors. It is the package's `main`,
// which only tsserver reads.
import { fork, type ChildProcess } from "node:child_process";
import { join, resolve } from "node:path";
import type ts from "typescript";
import type { Answer, Mark, Question } from "./messages.ts";

/** What is known of one version of the project's text. */
interface Round {
  program: ts.Program | undefined;
  marks: Map<string, Mark[]>;
  waiting: Set<string>;
}

class Checker {
  private round: Round = { program: undefined, marks: new Map(), waiting: new Set() };
  private child?: ChildProcess;
  private onAnswer?: (answer: Answer) => void;

  constructor(private readonly info: ts.server.PluginCreateInfo) {}

  /** Nothing, until the compiler has answered. The editor is then told to ask again. */
  marksIn(file: string, program: ts.Program): Mark[] {
    if (program !== this.round.program) this.round = { program, marks: new Map(), waiting: new Set() };
    const { marks, waiting } = this.round;
    if (!marks.has(file)) {
      marks.set(file, []);
      waiting.add(file);
      this.ask();
    }
    return marks.get(file)!;
  }

  stop(): void {
    this.child?.removeAllListeners("exit").kill();
  }

  private ask(): void {
    const { round, info } = this;
    if (this.onAnswer || round.waiting.size === 0) return;
    const files = [...round.waiting];
    round.waiting.clear();
    this.onAnswer = (answer) => {
      this.onAnswer = undefined;
      if ("failure" in answer) info.project.projectService.logger.info(`typepawn: ${answer.failure}`);
      else files.forEach((file, index) => round.marks.set(file, answer.marks[index]));
      if (round === this.round && files.some((file) => round.marks.get(file)!.length > 0))
        info.project.refreshDiagnostics();
      this.ask();
    };
    const own = round.program!.getRootFileNames().flatMap((path) => round.program!.getSourceFile(path) ?? []);
    const question: Question = {
      plugins: (info.config.entries ?? ["plugins"]).map((path: string) =>
        resolve(info.project.getCurrentDirectory(), path),
      ),
      files,
      texts: own.map(({ fileName, text }) => [fileName, text]),
    };
    (this.child ??= this.start()).send(question);
  }

  private start(): ChildProcess {
    const fail = (failure: string): void => {
      this.child = undefined;
      this.onAnswer?.({ failure });
    };
    // tsserver's own output is its line to the editor.
    const execArgv = process.execArgv.filter((flag) => !flag.startsWith("--inspect"));
    return fork(join(import.meta.dirname, "worker.js"), { execArgv, stdio: ["ignore", "ignore", "ignore", "ipc"] })
      .on("message", (answer: Answer) => this.onAnswer?.(answer))
      .on("error", ({ message }) => fail(message))
      .on("exit", (code, signal) => fail(`The compiler's process ended with ${signal ?? `code ${code}`}.`));
  }
}

export const init: ts.server.PluginModuleFactory = ({ typescript }) => ({
  create(info) {
    const service = info.languageService;
    const checker = new Checker(info);
    return {
      ...service,
      getSemanticDiagnostics(path) {
        const errors = service.getSemanticDiagnostics(path);
        const program = service.getProgram();
        const file = program?.getSourceFile(path);
        if (!file || !program!.getRootFileNames().includes(file.fileName)) return errors;
        const category = typescript.DiagnosticCategory.Error;
        const refusals = checker
          .marksIn(file.fileName, program!)
          .map(({ message, ...mark }) => ({ ...mark, file, category, messageText: message, source: "typepawn" }));
        return [...errors, ...refusals];
      },
      dispose() {
        checker.stop();
        service.dispose();
      },
    };
  },
});

// What `require` gives, which is how tsserver loads a plugin.
export { init as "module.exports" };
