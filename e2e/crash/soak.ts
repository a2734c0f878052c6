// npm run soak -- [interruptions] [seed]
import { startOrdeal, TRIALS } from "./ordeal.ts";

const [rounds = 200, seed = 2] = process.argv.slice(2).map(Number);
const tally = TRIALS.map((trial) => ({ ...trial, times: 0, "cut short": 0 }));
const ordeal = await startOrdeal(seed);
try {
  for (let round = 0; round < rounds; round++) {
    const row = tally[round % tally.length];
    row["cut short"] += Number(await ordeal.trial(row));
    row.times++;
    if ((round + 1) % 20 === 0) console.log(`${round + 1} of ${rounds}`);
  }
  const logins = await ordeal.checkOtherDevice();
  console.table(tally);
  console.log(`Nothing was lost or half done. Both devices hold the same ${logins} logins.`);
} finally {
  await ordeal.close();
}
