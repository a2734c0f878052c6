import { PASSKEY_SCRIPT } from "./passkey-script.ts";

const STYLE = `
  :root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif; }
  body { max-width: 26rem; margin: 3rem auto; padding: 0 1rem; }
  nav { display: flex; gap: 1.25rem; margin-bottom: 2rem; }
  a { color: light-dark(#4338ca, #a5b4fc); }
  label { display: block; margin-bottom: 1rem; font-weight: 600; }
  input { display: block; box-sizing: border-box; width: 100%; margin-top: .25rem; }
  input, button { padding: .55rem .75rem; border: 1px solid #8888; border-radius: .5rem; font: inherit; font-weight: 400; }
  button { padding-inline: 1.25rem; border: 0; background: #4338ca; color: white; font-weight: 600; }
  form + form button { border: 1px solid #8888; background: none; color: inherit; }
  form + form { margin-top: 1.5rem; padding-top: 1.5rem; border-top: 1px solid #8884; }
  [role="alert"] { color: light-dark(#b91c1c, #fca5a5); }`;

const escapeHtml = (text: string) => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

const page = (title: string, body: string) => `<!doctype html>
<html lang="en">
<meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>${title} · Keystile practice site</title><style>${STYLE}</style>
<nav><a href="/">Start</a><a href="/sign-up">Sign up</a><a href="/sign-in">Sign in</a><a href="/passkey">Passkey</a><a href="/basic/">Basic auth</a></nav>
<main><h1>${title}</h1>${body}</main>`;

const field = (label: string, name: string, type: string, autocomplete: string) =>
  `<label>${label}<input name="${name}" type="${type}" autocomplete="${autocomplete}" required></label>`;

const usernameField = (autocomplete = "username") => field("Username", "username", "text", autocomplete);

const form = (action: string, button: string, problem: string, fields: string) =>
  `${problem && `<p role="alert">${problem}</p>`}
  <form method="post" action="${action}">${fields}<button>${button}</button></form>`;

const passkeyForm = (action: string, button: string, fields = "") =>
  `<form id="passkey" method="post" action="${action}">${fields}<input type="hidden" name="credential">
  <button>${button}</button><p role="alert"></p></form><script type="module">${PASSKEY_SCRIPT}</script>`;

export const startPage = () =>
  page(
    "Practise with Keystile",
    `<p>This site runs on your own computer. Set up Keystile in its welcome tab first, then:</p>
    <ol>
      <li><a href="/sign-up">Sign up</a> with any username, and let Keystile save the login.</li>
      <li><a href="/sign-in">Sign in</a> by choosing the login from the menu.</li>
      <li><a href="/passkey">Create a passkey</a>, and <a href="/sign-in">sign in</a> with it.</li>
      <li>Open the <a href="/basic/">page behind Basic auth</a>, which takes the same account.</li>
    </ol>`,
  );

const SIGN_UP_FIELDS =
  usernameField() +
  field("Password", "password", "password", "new-password") +
  field("Repeat the password", "repeated", "password", "new-password");

const SIGN_IN_FIELDS =
  usernameField("username webauthn") + field("Password", "password", "password", "current-password");

export const signUpPage = (problem = "") =>
  page("Sign up", form("/sign-up", "Sign up", problem, SIGN_UP_FIELDS));

export const signInPage = (problem = "") =>
  page(
    "Sign in",
    form("/sign-in", "Sign in", problem, SIGN_IN_FIELDS) + passkeyForm("/sign-in", "Use a passkey"),
  );

export const passkeyPage = () =>
  page(
    "Create a passkey",
    `<p>A passkey signs you in without a password. Any username will do.</p>
    ${passkeyForm("/passkey", "Create a passkey", usernameField())}`,
  );

export const messagePage = (title: string, message: string) => page(title, `<p>${escapeHtml(message)}</p>`);
