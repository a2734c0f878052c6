import { field, form, NAME, PASSWORD, password, SIGN_IN, SIGN_UP, USERNAME_STEP } from "./markup.ts";
import { expect, expectBest, inspect, test } from "./support.ts";

/** Nothing here says what the fields are for, and the password is not even masked. */
const obscure = (attributesOf, before = "") =>
  form("OK", before, ...["x", "name", "secret"].map((id, place) => field(id, "", attributesOf(place))));

async function teach(tab, html) {
  const { name, secret } = await inspect(tab, html, "marks");
  return { taught: [{ username: name, password: secret }] };
}

test("fields that were pointed at are found again after the page has changed", async ({ tab }) => {
  const named = (place) => `name="f${place}"`;
  await expectBest(tab, { untaught: obscure(named) }, null);
  const pages = { unchanged: obscure(named), moved: `<div>${obscure(named, "<p>News</p>")}</div>` };
  await expectBest(tab, pages, SIGN_IN, await teach(tab, obscure(named)));

  const hints = await teach(
    tab,
    obscure((place) => `id="r1-${place}"`),
  );
  await expectBest(
    tab,
    { "ids made up at each load": obscure((place) => `id="r2-${place}"`) },
    SIGN_IN,
    hints,
  );
});

test("a lesson overrules the detector, but only for its own visible form", async ({ tab }) => {
  const fields = field("name", "Nickname", 'name="n"') + password("secret", "Password", 'name="p"');
  const signIn = form("Log in", field("x", "Email", 'autocomplete="username"'), fields);
  const hints = await teach(tab, signIn);
  await expectBest(tab, { taught: signIn }, SIGN_IN, hints);
  await expectBest(tab, { "out of sight": `<div style="opacity:0">${signIn}</div>` }, null, hints);
  expect(await inspect(tab, form("Register", fields), "forms", hints)).toEqual([SIGN_UP]);
  await expectBest(
    tab,
    { "a first step": form("Log in", field("name", "Nickname", 'name="n"')) },
    USERNAME_STEP,
    hints,
  );
});

const DOMAINS = `<label>Domain <select><option>HEAD</option><option value="2">Works</option></select></label>`;

test("a login's own fields go by label, name or id, and never into a hidden field", async ({ tab }) => {
  const html = form(
    "Log in",
    field("a", "Company ID:"),
    field("b", "", 'name="branch_code"'),
    field("c", "", 'id="site"'),
    field("d", "Office", 'style="opacity:0"'),
    DOMAINS,
    NAME,
    PASSWORD,
  );
  const values = {
    "company id": "mill",
    "Branch code": "12",
    site: "north",
    Office: "3",
    Domain: "works",
    Email: "no",
  };
  const fields = Object.entries(values).map(([name, value]) => ({ name, value }));
  await inspect(tab, html);
  const held = await tab.evaluate(`inspector.fillOthers(${JSON.stringify(fields)})`);
  expect(held).toEqual(["mill", "12", "north", "", "2", "", ""]);
});

test("a third field is saved only if the same value will be wanted next time", async ({ tab }) => {
  const passing = [
    "Type the text in the image",
    "One-time code",
    "What is 3 + 4?",
    "2nd letter of your word",
  ];
  const html = form(
    "Log in",
    field("a", "Company ID *", 'value="mill"'),
    NAME,
    password("secret", "Password", 'value="horse"'),
    password("b", "Security PIN", 'value="1234"'),
    ...passing.map((label) => field("x", label, 'value="7"')),
  );
  expect(await inspect(tab, html, "otherValues")).toEqual([
    { name: "Company ID", value: "mill" },
    { name: "Security PIN", value: "1234", hidden: true },
  ]);
});
