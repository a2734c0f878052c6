import { checkbox, field, form, link, NAME, USERNAME_STEP } from "./markup.ts";
import { expectBest, test } from "./support.ts";

const EMAIL = field("name", "", 'type="email"');

test("an email field above a neutral button starts a sign-in, in any language", async ({ tab }) => {
  const buttons = `Continue|Next|Continue with email|Weiter|Fortfahren|Continuer|Suivant|Continuar|Siguiente|Avançar|Avanti
    |Volgende|Nästa|Jatka|Dalej|Pokračovat|Tovább|Devam et|Далее|Продовжити|Συνέχεια|متابعة|המשך|次へ|下一步|다음|Tiếp tục|Lanjut`;
  const pages = Object.fromEntries(buttons.split("|").map((button) => [button, form(button, EMAIL)]));
  await expectBest(tab, pages, USERNAME_STEP, {});
});

test("a first step is known with no heading, however it is built", async ({ tab }) => {
  const pages = {
    "no form, and a disabled button": `<div>${NAME}<button disabled>Continue</button></div>`,
    "a div for a button": `<div><input data-is="name" placeholder="you@company.com"><div role="button">Next</div></div>`,
    "an example for a label": form("Continue", field("name", "", 'placeholder="name@example.com"')),
    "an arrow for a button": `<form>${NAME}<button type="submit"><svg width="9" height="9"></svg></button></form>`,
    "a work address": form("Continue", field("name", "Company email", 'name="work_email"')),
    "a phone number or an address": form("Next", field("name", "Mobile number or email")),
    "a phone number alone": form("Next", field("name", "Mobile number", 'type="tel"')),
    "other providers first": `<form><button>Continue with Google</button><button>Continue with Apple</button>or
      ${NAME}<button>Continue</button></form>`,
    "other providers after": `<div>${NAME}<button>Continue</button>or<button>Sign up with Google</button></div>`,
    "small print": form(
      "Continue",
      NAME,
      "<p>By continuing you accept our terms, and agree to get messages and updates from us.</p>",
    ),
    "an offer to register": `<form>${NAME}<button>Next</button>No account? <button type="button">Create one</button></form>`,
    "a button to register first": `<div>${NAME}<button>Create account</button><button>Next</button>${link("Forgot email?")}</div>`,
    "one form for signing in and up": `<form class="login-or-signup"><p>Enter your email to log in or create an account</p>
      ${NAME}<button>Continue</button></form>`,
    "help in plain text": form("Next", NAME, "<span>Forgot your username?</span>", checkbox("Remember me")),
    "a captcha": form("Next", NAME, field("x", "Type the characters you see", 'name="ca"')),
    "a captcha's answer box": form("Next", NAME, '<textarea name="g-recaptcha-response"></textarea>'),
    "a name or a card": form("Next", field("name", "Username or card number")),
    "a trap for robots": form("Continue", NAME, field("x", "Leave this empty", 'name="url" tabindex="-1"')),
    "a workspace": form("Continue", field("x", "Workspace"), NAME),
    "a newsletter in the footer": `${form("Continue", NAME)}<footer>${form("OK", field("x", "Email"))}</footer>`,
    "a link to a code by mail": form("Email me a sign-in link", NAME),
    "a password to come": form("Continue with password", NAME),
  };
  await expectBest(tab, pages, USERNAME_STEP);
});

test("other forms with a lone address are left alone, even where the person has a login", async ({ tab }) => {
  const pages = {
    "a newsletter": form("Continue", "<h3>Get our newsletter</h3>", NAME),
    "a newsletter known by its action": `<form action="/newsletter/add">${NAME}<button>OK</button></form>`,
    "a newsletter known by its text": form("Submit", "<p>Get the latest offers in your inbox</p>", NAME),
    "a newsletter in German": form("Anmelden", "<h3>Newsletter</h3>", NAME),
    "a discount": form("Continue", "<h3>Get 10% off your first order</h3>", NAME),
    "a bare field in the footer": `<footer>${form("OK", NAME)}</footer>`,
    "a forgotten password": form("Continue", "<h1>Forgot your password?</h1>", NAME),
    "a forgotten password in French": form("Continuer", "<h1>Mot de passe oublié</h1>", NAME),
    "a reset known by its text": form(
      "Next",
      "<p>Enter your email and we will send a link to reset it.</p>",
      NAME,
    ),
    "a sign-up": form("Continue", "<h1>Create your account</h1>", NAME),
    "a sign-up known by its footer": `<form>${NAME}<button>Continue</button>Already have an account? ${link("Log in")}</form>`,
    "a trial": form("Start free trial", NAME),
    "a guest's checkout": form("Continue as guest", NAME),
    "an order to track": form("Continue", field("x", "Order number"), NAME),
    "an invitation": form("Send", field("name", "Your friend's email")),
    "a change of address": form("Continue", field("name", "New email address")),
    "a contact's details": form("Next", field("x", "First name"), field("y", "Last name"), NAME),
    "a way to unsubscribe": form("Unsubscribe", NAME),
  };
  await expectBest(tab, pages, null);
});

test("what is known of the site decides where the markup cannot", async ({ tab }) => {
  const bare = { "a bare address": form("Submit", NAME) };
  await expectBest(tab, bare, null, {});
  await expectBest(tab, bare, USERNAME_STEP, { hasLogin: true });

  const unlabelled = { "an unlabelled field": form("OK", field("name", "", 'name="f17"')) };
  await expectBest(tab, unlabelled, null, { hasLogin: true });
  await expectBest(tab, unlabelled, USERNAME_STEP, {
    hasLogin: true,
    fieldNames: [{ username: "f17", password: "" }],
  });
});
