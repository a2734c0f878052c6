import { checkbox, field, form, link, NAME, PASSWORD, password, SIGN_IN } from "./markup.ts";
import { expectBest, test } from "./support.ts";

const MEANT = form("Log in", NAME, PASSWORD);
const OTHER_FIELDS = field("a", "Email", 'name="a"') + password("b", "Password", 'name="b"');
const OTHER = form("Log in", OTHER_FIELDS);
const FULLER = form("Log in", OTHER_FIELDS, checkbox("Remember me"), link("Forgot it?"));

test("of two sign-in forms, the page's own is filled", async ({ tab }) => {
  const pages = {
    "one in the header": `<header>${FULLER}</header><main>${MEANT}</main>`,
    "one in a bar known by its id": `<div id="topbar">${FULLER}</div><div>${MEANT}</div>`,
    "one in a menu": `<ul class="dropdown-menu"><li>${FULLER}</li></ul><div class="content">${MEANT}</div>`,
    "one in a sidebar": `<div id="main"><div class="sidebar">${FULLER}</div>${MEANT}</div>`,
    "one named for its bar": `${FULLER.replace("<form", '<form id="quick-login"')}${MEANT}`,
    "one in the footer": `${MEANT}<footer>${FULLER}</footer>`,
    "one for staff": `<h2>Staff login</h2>${OTHER}<h2>Customer login</h2>${MEANT}`,
    "one for dealers, in German": `<h2>Händler</h2>${OTHER}<h2>Privatkunden</h2>${MEANT}`,
    "one far down": `${MEANT}<div style="height:3000px"></div>${FULLER}`,
    "two alike": MEANT + OTHER,
    "two in one form element": `<form><div id="header">${OTHER_FIELDS}<input type="image" alt="" style="width:9px;height:9px"></div>
      <div id="content">${NAME}${PASSWORD}<input type="submit" value="Log in"></div></form>`,
    "two with no buttons": `<div class="header">${OTHER_FIELDS}</div><div>${NAME}${PASSWORD}</div>`,
    "a first step beside it": form("Sign in", "<h2>Single sign-on</h2>", field("a", "Work email")) + MEANT,
    "an order's password beside it":
      form("Track", field("a", "Order number"), password("b", "Password")) + MEANT,
  };
  await expectBest(tab, pages, SIGN_IN);
});

test("the form that a login was saved from comes before its twin", async ({ tab }) => {
  const saved = form(
    "Log in",
    field("name", "Email", 'name="u"'),
    password("secret", "Password", 'name="p"'),
  );
  const pages = { second: OTHER + saved, "in the header": `<header>${saved}</header><main>${OTHER}</main>` };
  await expectBest(tab, pages, SIGN_IN, { hasLogin: true, fieldNames: [{ username: "u", password: "p" }] });
});

const twice = (first, second) => password("secret", "", first) + password("again", "", second);
const SIGN_IN_TRAPPINGS = checkbox("Remember me") + link("Forgot your password?");

test("a password asked for twice is being chosen, whatever surrounds it", async ({ tab }) => {
  const pages = {
    "a button that also means signing in": form(
      "Anmelden",
      NAME,
      password("secret", "Passwort"),
      password("again", "Passwort (Kontrolle)"),
    ),
    "the same label twice": form("Log in", NAME, PASSWORD, password("again", "Password"), SIGN_IN_TRAPPINGS),
    "numbered names": form("Login", NAME, twice('name="pw1"', 'name="pw2"'), SIGN_IN_TRAPPINGS),
    "names that differ by a letter": form(
      "Create login",
      NAME,
      twice('name="passwd"', 'name="vpasswd"'),
      SIGN_IN_TRAPPINGS,
    ),
    "both marked as current": form(
      "Submit",
      NAME,
      twice('autocomplete="current-password"', 'autocomplete="current-password"'),
    ),
    "one marked as current and one as new": form(
      "Continue",
      NAME,
      twice('autocomplete="current-password"', 'autocomplete="new-password"'),
    ),
    "a name that seems to say old": form("Submit", NAME, twice('name="holder_pw"', 'name="holder_pw_b"')),
    "an address between them": form(
      "Submit",
      field("name", "Login"),
      PASSWORD,
      field("x", "Email"),
      password("again", "Type it again"),
    ),
    "a confirmation in plain text": form("Submit", NAME, PASSWORD, field("again", "Confirm password")),
    "a confirmation called a code": form("Continue", NAME, PASSWORD, password("again", "Confirm passcode")),
    "a confirmation called verification": form(
      "Submit",
      NAME,
      PASSWORD,
      password("again", "Verify", 'maxlength="8"'),
    ),
    "a PIN twice": form(
      "Continue",
      field("name", "Card number"),
      password("secret", "PIN"),
      password("again", "Verify PIN", 'maxlength="6" inputmode="numeric"'),
    ),
    "a confirmation that is not yet enabled": form(
      "Next",
      NAME,
      PASSWORD,
      password("again", "Repeat", "disabled"),
    ),
    "a confirmation that is not yet shown": form(
      "Next",
      NAME,
      PASSWORD,
      password("again", "", 'name="password_confirmation" hidden'),
    ),
    "a heading about logins": form("Submit", "<h2>Your login details</h2>", NAME, twice("", "")),
    "in Japanese": form(
      "次へ",
      "<h2>ログイン情報</h2>",
      field("name", "ログインID"),
      password("secret", "パスワード"),
      password("again", "パスワード（確認）"),
    ),
    "in Swahili": `<form id="login-box">${field("name", "Jina")}${twice("", "")}<button>Endelea</button></form>`,
  };
  await expectBest(tab, pages, null);
});

test("a second secret of another kind leaves a sign-in a sign-in", async ({ tab }) => {
  const pages = {
    "a PIN": form("Log in", NAME, PASSWORD, password("x", "Security PIN")),
    "a PIN first": form("Log in", NAME, password("x", "PIN"), PASSWORD),
    "a security number first": form("Log in", NAME, password("x", "Security number"), PASSWORD),
    "a memorable word": form("Continue", NAME, PASSWORD, password("x", "Memorable word")),
    "a second password": form("Log in", NAME, PASSWORD, password("x", "Secondary password")),
    "a mirror for showing it": form(
      "Log in",
      NAME,
      password("secret", "Password", 'name="pw"'),
      password("x", "Password"),
    ),
    "a hidden way to register": form("Log in", NAME, PASSWORD, password("x", "", 'name="confirm" hidden')),
    "a sign-up in the same form": `<form>${NAME}${PASSWORD}${field("a", "Email")}${password("b", "Password")}
      ${password("c", "Confirm password")}<button>Continue</button></form>`,
  };
  await expectBest(tab, pages, SIGN_IN);
});

test("a name and a password with nothing to tell by are a sign-in if a login was saved from them", async ({
  tab,
}) => {
  const pages = {
    "a form for both": `<form action="/login-or-register">${field("name", "Email", 'name="u"')}${PASSWORD}<button>OK</button></form>`,
  };
  await expectBest(tab, pages, null);
  await expectBest(tab, pages, SIGN_IN, { hasLogin: true, fieldNames: [{ username: "u", password: "" }] });
});

test("of two buttons that send a form, the first does not always say what it is for", async ({ tab }) => {
  const buttons = '<input type="submit" value="Register"><input type="submit" value="Log in">';
  await expectBest(
    tab,
    { "a sign-in": `<form>${NAME}${PASSWORD}${SIGN_IN_TRAPPINGS}${buttons}</form>` },
    SIGN_IN,
  );
  await expectBest(tab, { "a sign-up": `<form>${NAME}${PASSWORD}${buttons}</form>` }, null);
});

test("an offer to register does not make a sign-up of a sign-in", async ({ tab }) => {
  const pages = {
    "a question on a button": form(
      "Submit",
      NAME,
      PASSWORD,
      '<button type="submit">New here? Register</button>',
    ),
    "a link in a heading": form("Submit", `<h3>${link("Create an account")}</h3>`, NAME, PASSWORD),
  };
  await expectBest(tab, pages, SIGN_IN);
});

test("the sign-in that a site puts on every page is filled on its sign-up page too", async ({ tab }) => {
  const pages = { "a header": `<title>Register</title><header>${form("OK", NAME, PASSWORD)}</header>` };
  await expectBest(tab, pages, SIGN_IN);
  await expectBest(tab, { "the page's own": `<title>Register</title>${form("OK", NAME, PASSWORD)}` }, null);
});

test("a heading outweighs an attribute that is there to keep browsers from filling", async ({ tab }) => {
  const guarded = password("secret", "Password", 'autocomplete="new-password"');
  await expectBest(tab, { "a sign-in": form("Submit", "<h2>Sign in</h2>", NAME, guarded) }, SIGN_IN);
  await expectBest(tab, { "no heading": form("Submit", NAME, guarded) }, null);
});

test("a heading for those who have registered already stands over a sign-in", async ({ tab }) => {
  const headings = ["Déjà inscrit ?", "Sei già registrato?", "Usuarios registrados", "Já sou cadastrado"];
  const pages = headings.map((heading) => [heading, form("OK", `<h2>${heading}</h2>`, NAME, PASSWORD)]);
  await expectBest(tab, Object.fromEntries(pages), SIGN_IN);
  const signUp = form("Sign up", "<h2>Already have an account? Log in</h2>", NAME, PASSWORD);
  await expectBest(tab, { "an aside over a sign-up": signUp }, null);
});
