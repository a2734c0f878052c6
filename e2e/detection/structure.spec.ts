import { field, form, NAME, PASSWORD, password, PASSWORD_STEP, SIGN_IN, USERNAME_STEP } from "./markup.ts";
import { expect, inspect, test } from "./support.ts";

const BUTTON = '<button data-is="send">Sign in</button>';
const SIGN_IN_FORM = `<form>${NAME}${PASSWORD}${BUTTON}</form>`;
const SEARCH = '<div><input name="q"><input type="submit" value="Search"></div>';
const JOIN = `<div>${field("mail", "Email")}${password("new", "Password")}<input type="submit" value="Register"></div>`;
const JOINED = "sign-up: new-username=mail new-password=new";
const shadow = (mode, inside, light = "") =>
  `<x-part><template shadow="${mode}">${inside}</template>${light}</x-part>`;

const LAYOUTS = {
  "no form": `<header><input name="q"></header><main><div><div><div>${NAME}${PASSWORD}${BUTTON}</div></div></div></main>`,
  "a link for a button": `<div>${NAME}${PASSWORD}<a data-is="send" href="#">Log in</a></div>`,
  "a reveal button before the real one": `<form>${NAME}${PASSWORD}<button></button>${BUTTON}</form>`,
  "the button between the fields": `<form>${NAME}${BUTTON}${PASSWORD}</form>`,
  "the button in a dialog's footer": `<dialog data-open><form>${NAME}${PASSWORD}</form><footer><button>Cancel</button>${BUTTON}</footer></dialog>`,
  "fields tied by the form attribute": `<form id="f">${NAME}</form>${field("x", "Username")}${password("secret", "Password", 'form="f"')}<button form="f" data-is="send">Sign in</button>`,
  "a form that the parser leaves empty": `<table><form><tr><td>${NAME}<tr><td>${PASSWORD}${BUTTON}</tr></form></table>`,
  "a popover": `<div popover data-open>${NAME}${PASSWORD}${BUTTON}</div>`,
  "an open shadow root": shadow("open", SIGN_IN_FORM),
  "nested closed shadow roots": shadow("closed", shadow("closed", SIGN_IN_FORM)),
  "a shadow root for each control": `<form>${shadow("open", NAME)}${shadow("closed", PASSWORD)}${shadow("open", '<button data-is="send"><slot></slot></button>', "Sign in")}</form>`,
  "light and shadow fields in one form": `<form>${NAME}${shadow("open", PASSWORD)}${BUTTON}</form>`,
  "fields slotted into a closed form": shadow(
    "closed",
    `<form><slot name="top"></slot><slot></slot>${BUTTON}</form>`,
    `${PASSWORD}<div slot="top">${NAME}</div>`,
  ),
  "fields that shadow their form's properties": `<form>${["id", "action", "children", "matches", "contains", "elements", "title"].map((name) => `<input type="hidden" name="${name}">`).join("")}${NAME}${PASSWORD}${BUTTON}</form>`,
  "a pane scrolled away from the fields": `<div style="height:50px;overflow:auto"><div style="height:900px"></div>${SIGN_IN_FORM}</div>`,
  "a menu that escapes its clipped parent": `<div style="height:0;overflow:hidden"><div style="position:absolute">${SIGN_IN_FORM}</div></div>`,
  "a fixed box taller than the window": `<div style="position:fixed;inset:0;overflow:auto"><div style="height:2000px"></div>${SIGN_IN_FORM}</div>`,
};

for (const [name, html] of Object.entries(LAYOUTS)) {
  test(`finds the fields and their button with ${name}`, async ({ tab }) => {
    expect(await inspect(tab, html)).toEqual([SIGN_IN]);
    expect(await inspect(tab, html, "submitters")).toEqual(["send"]);
  });
}

for (const wrapper of ["form", "div"]) {
  test(`parts search, sign-up and sign-in within one ${wrapper}`, async ({ tab }) => {
    const html = `<${wrapper}>${SEARCH}${JOIN}<div>${NAME}${PASSWORD}${BUTTON}</div>${SEARCH}</${wrapper}>`;
    expect(await inspect(tab, html)).toEqual([JOINED, SIGN_IN]);
    expect(await inspect(tab, html, "best")).toBe(SIGN_IN);
  });
}

test("keeps deeply wrapped passwords together with no form and no button", async ({ tab }) => {
  const wrapped = (html) => `<div><div><div>${html}</div></div></div>`;
  const html = wrapped(password("old", "Current password")) + wrapped(password("new", "New password"));
  expect(await inspect(tab, html)).toEqual(["change-password: current-password=old new-password=new"]);
});

const HIDING = [
  "hidden",
  "inert",
  'style="visibility:hidden"',
  'style="opacity:0.01"',
  'style="filter:opacity(0)"',
  'style="transform:scale(0)"',
  'style="height:0;overflow:hidden"',
  'style="position:absolute;width:1px;height:1px;overflow:hidden"',
  'style="position:absolute;left:-9999px"',
  'style="position:absolute;top:-9999px"',
  'style="position:absolute;left:9999px"',
  'style="position:fixed;top:100%"',
  'style="position:absolute;clip:rect(0 0 0 0)"',
  'style="clip-path:inset(50%)"',
  'style="content-visibility:hidden"',
];

for (const hiding of HIDING) {
  test(`never lists a field under ${hiding}`, async ({ tab }) => {
    const traps = `<div ${hiding}>${field("trap", "Username", 'autocomplete="username"')}${password("trap", "Password")}</div>`;
    expect(await inspect(tab, form("Sign in", NAME, traps, PASSWORD), "formsOnFocus")).toEqual([
      SIGN_IN,
      SIGN_IN,
    ]);
  });
}

test("never lists a field kept from the keyboard and from screen readers", async ({ tab }) => {
  const trap = field("trap", "Email", 'aria-hidden="true" tabindex="-1"');
  expect(await inspect(tab, form("Sign in", trap, PASSWORD))).toEqual([PASSWORD_STEP]);
});

const UNANNOUNCED = 'aria-hidden="true" tabindex="-1"';

test("lists a painted password kept from screen readers when it is the form's only one", async ({ tab }) => {
  const html = form("Sign in", NAME, password("secret", "", UNANNOUNCED));
  expect(await inspect(tab, html)).toEqual([SIGN_IN]);
  expect(await inspect(tab, `<style>[aria-hidden]{opacity:0}</style>${html}`)).toEqual([USERNAME_STEP]);
});

test("never lists such a password beside another", async ({ tab }) => {
  for (const real of [PASSWORD, shadow("closed", PASSWORD), field("secret", "", "data-was-password")]) {
    expect(await inspect(tab, form("Sign in", NAME, password("trap", "", UNANNOUNCED), real))).toEqual([
      SIGN_IN,
    ]);
  }
});

const OTHER = form(
  "Sign in",
  field("a", "Email"),
  password("b", "Password"),
  '<a href="/help">Forgot it?</a>',
);
const CHANGE = form("Save", password("old", "Current password"), password("new", "New password"));
const CHOICES = {
  "the surer of two forms": [form("Go", field("a", ""), password("b", "")) + SIGN_IN_FORM, SIGN_IN],
  "the form with the focus": [OTHER + form("Go", NAME, password("secret", "", "data-focus")), SIGN_IN],
  "the form in a modal": [
    `${OTHER}<dialog data-open><button>Close</button>${SIGN_IN_FORM}</dialog>`,
    SIGN_IN,
  ],
  "a sign-in before a change of password": [CHANGE + SIGN_IN_FORM, SIGN_IN],
  "a change of password when it is alone": [CHANGE, "change-password: current-password=old new-password=new"],
  "nothing on a sign-up page": [JOIN, null],
};

for (const [name, [html, expected]] of Object.entries(CHOICES)) {
  test(`fills ${name}`, async ({ tab }) => expect(await inspect(tab, html, "best")).toBe(expected));
}

for (const type of ["text", "email"]) {
  test(`looks at few of 10,000 ${type} inputs, and changes nothing`, async ({ tab }) => {
    const html = form("Save", `<input type="${type}">`.repeat(10_000)) + SIGN_IN_FORM;
    const { kinds, measured, changes } = await inspect(tab, html, "work");
    expect({ kinds, changes }).toEqual({ kinds: ["sign-in"], changes: 0 });
    expect(measured).toBeLessThan(1000);
  });
}

const resting = (labelStyle = "", attributes = "") => `
  <label style="position:relative;display:block"><span style="position:absolute;${labelStyle}">Email</span>
    <span style="opacity:0"><input data-is="name" ${attributes}></span></label>`;

test("lists a transparent field only when its own label lies over it for all to see", async ({ tab }) => {
  expect(await inspect(tab, form("Sign in", resting(), PASSWORD))).toEqual([SIGN_IN]);
  const traps = {
    "a transparent label": resting("opacity:0"),
    "a label in transparent ink": resting("color:transparent"),
    "a label for screen readers": resting("clip:rect(0 0 0 0)"),
    "a label elsewhere": resting("left:600px"),
    "a field that the keyboard skips": resting("", 'tabindex="-1"'),
    "a field that takes no clicks": resting("", 'style="pointer-events:none"'),
    "another's text over it": `<div style="position:relative"><span style="position:absolute">Welcome</span>
      <input aria-label="Email" style="opacity:0"></div>`,
  };
  for (const [name, trap] of Object.entries(traps))
    expect.soft(await inspect(tab, form("Sign in", trap, PASSWORD)), name).toEqual([PASSWORD_STEP]);
});
