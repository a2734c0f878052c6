import { test } from "playwright/test";
import { startOrdeal, TRIALS } from "./ordeal.ts";

test("every acknowledged write, and no half-done one, survives a kill or a stop", async () => {
  test.slow();
  const ordeal = await startOrdeal(1);
  try {
    for (const trial of TRIALS)
      await test.step(`${trial.interruption} during ${trial.workload}`, () => ordeal.trial(trial));
    await ordeal.checkOtherDevice();
  } finally {
    await ordeal.close();
  }
});
