import {
  CHANGE,
  CODE,
  field,
  form,
  NAME,
  PASSWORD,
  password,
  PASSWORD_STEP,
  SIGN_IN,
  SIGN_UP,
  USERNAME_STEP,
} from "./markup.ts";
import { expect, inspect, test } from "./support.ts";

const boxes = (attributes) =>
  [..."123456"].map((digit) => `<input data-is="${digit}" ${attributes}>`).join("");
const SIX_BOXES = "one-time-code: totp=1 totp=2 totp=3 totp=4 totp=5 totp=6";
const NEW_TWICE = password("new", "New password") + password("again", "Confirm new password");

const ACCOUNT_FORMS = {
  "sign-in with a captcha": [
    form("Sign in", NAME, PASSWORD, field("x", "Type the text in the image")),
    SIGN_IN,
  ],
  "sign-in with a company field": [form("Sign in", field("x", "Company"), NAME, PASSWORD), SIGN_IN],
  "sign-in with a second secret": [form("Log on", NAME, PASSWORD, password("x", "PIN")), SIGN_IN],
  "sign-in with a code": [form("Sign in", NAME, PASSWORD, password("code", "OTP")), `${SIGN_IN} totp=code`],
  "sign-in with a search box for its name": [
    form("Sign in", field("name", "", 'type="search" autocomplete="username"'), PASSWORD),
    SIGN_IN,
  ],
  "sign-in with links to register and recover": [
    form(
      "Go",
      NAME,
      PASSWORD,
      '<button type="button">Forgot password?</button><a class="btn" href="/join">Register</a>',
    ),
    SIGN_IN,
  ],
  "sign-in whose reset link is plain text, beside password rules": [
    form("", NAME, "<span>Forgot password</span>", PASSWORD, "<p>At least 8 characters</p>"),
    SIGN_IN,
  ],
  "sign-in with a read-only password": [
    form("Sign in", NAME, password("secret", "Password", "readonly")),
    SIGN_IN,
  ],
  "sign-in with its password revealed": [
    form("Sign in", NAME, field("secret", "", "data-was-password")),
    SIGN_IN,
  ],
  "sign-in revealed before it was first seen": [
    form("Sign in", NAME, field("secret", "Password", 'name="password"')),
    SIGN_IN,
  ],
  "sign-in masked by a style": [
    form("Sign in", NAME, field("secret", "", 'style="-webkit-text-security:disc"')),
    SIGN_IN,
  ],
  "sign-in with a plain stand-in for its password": [
    form("Sign in", NAME, field("x", "Password", 'name="password_hint"'), PASSWORD),
    SIGN_IN,
  ],
  "sign-up told by its fields": [
    form("Continue", field("x", "First name"), field("y", "Last name"), NAME, PASSWORD),
    SIGN_UP,
  ],
  "sign-up told by its terms": [
    form("Continue", NAME, PASSWORD, field("x", "I accept the terms", 'type="checkbox"')),
    SIGN_UP,
  ],
  "sign-up told by its footer": [
    `<form>${NAME}${PASSWORD}<button>Continue</button>Already a member? <a href="/in">Log in</a></form>`,
    SIGN_UP,
  ],
  "sign-up that claims a current password": [
    form("Sign up", NAME, password("secret", "Password", 'autocomplete="current-password"')),
    SIGN_UP,
  ],
  "sign-up whose button names a provider": [form("Sign up for GitHub sync", NAME, PASSWORD), SIGN_UP],
  "sign-up with a masked security answer": [
    form("Register", NAME, PASSWORD, password("again", "Repeat password"), password("x", "Security answer")),
    `${SIGN_UP} new-password=again`,
  ],
  "sign-up with three unmarked secrets": [
    form("Go", field("x", "City"), NAME, password("secret", ""), password("again", ""), password("y", "")),
    `${SIGN_UP} new-password=again`,
  ],
  "username step told by its heading": [form("Next", "<h1>Sign in</h1>", NAME), USERNAME_STEP],
  "username step told by autocomplete": [
    form("Next", field("name", "", 'autocomplete="username webauthn"')),
    USERNAME_STEP,
  ],
  "username step among other fields": [
    form(
      "Log in",
      "<h1>Log in</h1>",
      field("x", "Region"),
      field("y", "Branch"),
      field("name", "Username"),
      field("z", "Remember me", 'type="checkbox"'),
    ),
    USERNAME_STEP,
  ],
  "password step": [form("Next", PASSWORD), PASSWORD_STEP],
  "password that confirms a setting": [form("Save", field("x", "New email"), PASSWORD), PASSWORD_STEP],
  "lone password to set": [
    form("Change password", password("new", "Password")),
    "reset-password: new-password=new",
  ],
  "sign-in whose second button registers": [
    `<form>${NAME}${PASSWORD}<input type="submit" value="Ingia"><input type="submit" value="Register"></form>`,
    SIGN_IN,
  ],
  "sign-in whose only button is a scripted link to register": [
    `<div>${NAME}${PASSWORD}<a href="/help">Forgot it?</a><span>Go</span><a href="#">Register</a></div>`,
    SIGN_IN,
  ],
  "password that confirms a new address": [
    form("Save", field("x", "New email"), password("secret", "Current password")),
    PASSWORD_STEP,
  ],
  "change of password": [form("Save", password("old", "Old password"), NEW_TWICE), CHANGE],
  "change with no confirmation": [
    form("Save", password("old", "Password"), password("new", "New password")),
    "change-password: current-password=old new-password=new",
  ],
  "change inside a profile": [
    form("Save", field("x", "Full name"), NAME, password("old", "Current password"), NEW_TWICE),
    CHANGE,
  ],
  "reset of password": [
    form("Reset password", NEW_TWICE),
    "reset-password: new-password=new new-password=again",
  ],
  "code told by autocomplete": [form("Go", field("code", "", 'autocomplete="one-time-code"')), CODE],
  "masked one-time password": [form("Go", password("code", "One-time password")), CODE],
  "code in boxes of one character": [form("Go", boxes('maxlength="1"')), SIX_BOXES],
  "code in narrow numeric boxes": [form("Go", boxes('inputmode="numeric" style="width:2em"')), SIX_BOXES],
};

for (const [name, [html, expected]] of Object.entries(ACCOUNT_FORMS)) {
  test(`finds a ${name}`, async ({ tab }) => expect(await inspect(tab, html)).toEqual([expected]));
}

const OTHER_FORMS = {
  "a search": form("Go", field("x", "Search users", 'name="q"')),
  "a newsletter": form("Sign up", "<h2>Our newsletter</h2>", NAME),
  "a bare email field": form("Submit", NAME),
  "a contact form": form("Send", field("x", "Name"), NAME, "<textarea></textarea>"),
  "a request to reset a password": form(
    "Send reset link",
    field("x", "Email", 'autocomplete="username"'),
    '<a href="/in">Log in</a>',
  ),
  "a masked card code": form("Pay", field("x", "Card number"), password("y", "CVV")),
  "a card code told by autocomplete": form(
    "Pay",
    NAME,
    password("y", "Security code", 'autocomplete="cc-csc"'),
  ),
  "a short masked security code": form(
    "Pay",
    field("x", "Card number"),
    password("y", "Security code", 'maxlength="4"'),
  ),
  "a card number in four boxes": form("Pay", field("x", "", 'type="tel" maxlength="4" size="4"').repeat(4)),
  "a masked social security number": form("Continue", password("x", "Social Security number")),
  "a masked security answer": form("Continue", password("x", "Your answer")),
  "three letters of a secret word": form("Continue", password("x", "Letter", 'maxlength="1"').repeat(3)),
  "a masked API key": form("Save", password("x", "API key")),
  "a captcha": form("Continue", field("x", "Verification code", 'name="captcha"')),
  "a promotion code": form("Apply", field("x", "Promo code", 'maxlength="8"')),
  "a postal code": form("Find", field("x", "6-digit postal code", 'inputmode="numeric" maxlength="6"')),
};

for (const [name, html] of Object.entries(OTHER_FORMS)) {
  test(`passes over ${name}`, async ({ tab }) => {
    expect(await inspect(tab, html)).toEqual([]);
    expect(await inspect(tab, html, "formsOnFocus")).toEqual([]);
  });
}

test("explains a verdict by its signals and their weights", async ({ tab }) => {
  const weighings = await inspect(tab, form("Sign up", NAME, PASSWORD), "weighings");
  expect(weighings.find(({ question }) => question === "SIGNS_IN")).toEqual({
    question: "SIGNS_IN",
    signals: [
      ["bias", 0],
      ["accountOnly", 1],
      ["button: signUp", -7],
    ],
    total: -6,
  });
});
