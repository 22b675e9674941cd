import { BaseSequencer, type TestSpecification } from "vitest/node";

/** Short files that run for long. In a first run Vitest goes by size, so one worker would end alone with these. */
const longRunning = /\/test\/(language\/|tools\/lists\/bounds|plugins\/sourcebans\/single-failures)/;

export class LongFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification) => (longRunning.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}
