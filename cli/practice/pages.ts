const STYLE = `
  :root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif; }
  body { max-width: 24rem; margin: 3rem auto; padding: 0 1rem; }
  nav { display: flex; gap: 1.25rem; margin-bottom: 2rem; }
  a { color: light-dark(#4338ca, #a5b4fc); }
  label { display: block; margin-bottom: 1rem; font-weight: 600; }
  input { display: block; box-sizing: border-box; width: 100%; margin-top: .25rem; }
  input, button { padding: .55rem .75rem; border: 1px solid #8888; border-radius: .5rem; font: inherit; font-weight: 400; }
  button { padding-inline: 1.25rem; border: 0; background: #4338ca; color: white; font-weight: 600; }
  [role="alert"] { color: light-dark(#b91c1c, #fca5a5); }`;

const escapeHtml = (text: string) => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

const page = (title: string, body: string) => `<!doctype html>
<html lang="en">
<meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>${title} · Keystile practice site</title><style>${STYLE}</style>
<nav><a href="/">Start</a><a href="/sign-up">Sign up</a><a href="/sign-in">Sign in</a><a href="/basic/">Basic auth</a></nav>
<main><h1>${title}</h1>${body}</main>`;

const field = (label: string, name: string, type: string, autocomplete: string) =>
  `<label>${label}<input name="${name}" type="${type}" autocomplete="${autocomplete}" required></label>`;

const form = (title: string, problem: string, fields: string) =>
  page(
    title,
    `${problem && `<p role="alert">${problem}</p>`}
    <form method="post">${field("Username", "username", "text", "username")}${fields}<button>${title}</button></form>`,
  );

export const startPage = () =>
  page(
    "Practise with Keystile",
    `<p>This site runs on your own computer. Set up Keystile in its welcome tab first, then:</p>
    <ol>
      <li><a href="/sign-up">Sign up</a> with any username, and let Keystile save the login.</li>
      <li><a href="/sign-in">Sign in</a> by choosing the login from the menu.</li>
      <li>Open the <a href="/basic/">page behind Basic auth</a>, which takes the same account.</li>
    </ol>`,
  );

export const signUpPage = (problem = "") =>
  form(
    "Sign up",
    problem,
    field("Password", "password", "password", "new-password") +
      field("Repeat the password", "repeated", "password", "new-password"),
  );

export const signInPage = (problem = "") =>
  form("Sign in", problem, field("Password", "password", "password", "current-password"));

export const messagePage = (title: string, message: string) => page(title, `<p>${escapeHtml(message)}</p>`);
