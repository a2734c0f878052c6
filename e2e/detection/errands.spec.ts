import { CODE, field, form, NAME, PASSWORD, password } from "./markup.ts";
import { expect, inspect, test } from "./support.ts";

const PICTURE = `<canvas width="120" height="40"></canvas>`;

test("a code step is known by what the page says, whatever its field is called", async ({ tab }) => {
  for (const name of ["answer", "challenge", "password", "pin", "q", "f1"]) {
    const input = `<input data-is="code" name="${name}">`;
    for (const html of [
      `<h1>Two-step verification</h1><p>Enter the code from your authenticator app.</p>${form("Go", input)}`,
      form("Verify", "<p>Type the 6-digit code that your app shows.</p>", input),
    ])
      expect.soft(await inspect(tab, html), html).toEqual([CODE]);
  }
  const asksForName = form("Send", "<p>We will send you a verification code.</p>", field("x", "Phone"));
  expect(await inspect(tab, asksForName)).not.toContain("one-time-code: totp=x");
});

test("a challenge is neither saved nor filled", async ({ tab }) => {
  const challenges = [
    ["Security check", ""],
    ["Add seven and two together please", ""],
    ["Word", PICTURE],
    ["7 + 2 =", ""],
  ];
  for (const [label, picture] of challenges) {
    const html = form("Log in", NAME, PASSWORD, picture, field("x", label, 'value="9"'));
    expect.soft(await inspect(tab, html, "otherValues"), label).toEqual([]);
  }
  await inspect(tab, form("Log in", NAME, PASSWORD, PICTURE, field("x", "Word")));
  expect(await tab.evaluate(`inspector.fillOthers([{ name: "Word", value: "old" }])`)).toEqual(["", "", ""]);
});

test("the account that a page shows is read, and its other words are not taken for one", async ({ tab }) => {
  for (const [html, shownName] of [
    ["<p>Welcome back, ann@mail.example… Not you?</p>", "ann@mail.example"],
    ["<p>Signed in as <b>ann_7</b></p>", "ann_7"],
    ["<p>Welcome back, ann. Not you?</p>", "ann"],
    ["<p>a***n@mail.example</p>", "a***n@mail.example"],
    ["<h1>Welcome back</h1><p>please sign in again</p>", ""],
    ["<h1>Welcome aboard</h1>", ""],
    ["<h1>Hello, Ann</h1>", ""],
    ["<p>Trouble? Write to support@shop.example</p>", ""],
  ]) {
    const surroundings = await inspect(
      tab,
      html + form("Go", password("secret", "Password")),
      "surroundings",
    );
    expect.soft(surroundings.shownName, html).toBe(shownName);
  }
});
