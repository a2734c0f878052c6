import fc from "fast-check";

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/**
 * The median of each measure. They take turns, so that a busy moment weighs on all of them alike, and in a shuffled
 * order, so that what one leaves running does too.
 */
export async function mediansInTurn(measures, rounds, warmUps = 2) {
  const samples = measures.map(() => []);
  for (let round = -warmUps; round < rounds; round++) {
    const [order] = fc.sample(fc.shuffledSubarray([...measures.keys()], { minLength: measures.length }), {
      seed: round,
      numRuns: 1,
      unbiased: true,
    });
    for (const index of order) {
      const value = await measures[index](round + warmUps);
      if (round >= 0) samples[index].push(value);
    }
  }
  return samples.map(median);
}

/** Milliseconds from sending a request to its reply, on the clock of the page that sends it. */
export async function timeRequest(keystile, request, check = () => true) {
  const { elapsed, reply } = JSON.parse(
    await keystile.control.evaluate(async (json) => {
      const message = JSON.parse(json);
      const start = performance.now();
      const answer = await chrome.runtime.sendMessage(message);
      return JSON.stringify({ elapsed: performance.now() - start, reply: answer });
    }, JSON.stringify(request)),
  );
  if (!reply.ok || !check(reply.value))
    throw new Error(`${request.type} gave ${JSON.stringify(reply).slice(0, 200)}`);
  return elapsed;
}

export const siteOrigin = (index) => `https://accounts.site-${index}.example`;

/** Records of about 400 bytes, two to a site. */
export const madeUpLogins = (from, to) =>
  Array.from({ length: to - from }, (_, offset) => {
    const index = from + offset;
    const origin = siteOrigin(Math.floor(index / 2));
    return {
      origin,
      formActionOrigin: origin,
      username: `account-${index}@mail.example`,
      password: `${(index * 2_654_435_761).toString(36)}-Zq8!mT4#xw`,
      usernameField: "username",
      passwordField: "password",
      timesUsed: 1 + (index % 40),
      timeCreated: 1_600_000_000_000 + index,
      timeLastUsed: 1_700_000_000_000 + index,
      timePasswordChanged: 1_650_000_000_000 + index,
    };
  });

export const SIGN_IN_FORM = `<form method="post"><h1>Sign in</h1>
  <label>Username <input name="username" autocomplete="username"></label>
  <label>Password <input name="password" type="password" autocomplete="current-password"></label>
  <button>Sign in</button></form>`;
