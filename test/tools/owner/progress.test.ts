import { expect, onTestFinished, test, vi } from "vitest";
import { withProgress } from "../../../tools/cli/owner/progress.ts";

test("progress is silent for quick work, and then goes to a log every few seconds", async () => {
  const clock = vi.spyOn(Date, "now").mockReturnValue(0);
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  onTestFinished(() => void vi.restoreAllMocks());
  await withProgress(async (progress) => {
    for (let tenths = 0; tenths < 100; tenths++) {
      clock.mockReturnValue(tenths * 100);
      progress("Exporting", tenths, 100);
    }
  });
  expect(write.mock.calls.join("")).toBe("Exporting: 10%\nExporting: 60%\n");
});
