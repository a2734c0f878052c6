/** Runs in the practice site's pages. It puts a passkey's answer into the form `#passkey`, and sends that form. */
export const PASSKEY_SCRIPT = `
const form = document.getElementById("passkey");
const PROBLEMS = {
  InvalidStateError: "This account already has a passkey. Try signing in with it.",
  NotAllowedError: "No passkey was used.",
};
let autofill;

async function optionsFor(username = "") {
  return (await fetch("/passkey/options?" + new URLSearchParams({ username }))).json();
}

function send(credential) {
  form.elements.credential.value = JSON.stringify(credential);
  form.submit();
}

async function register() {
  const publicKey = PublicKeyCredential.parseCreationOptionsFromJSON(await optionsFor(form.elements.username.value));
  send(await navigator.credentials.create({ publicKey }));
}

async function signIn(rest) {
  const publicKey = PublicKeyCredential.parseRequestOptionsFromJSON(await optionsFor());
  send(await navigator.credentials.get({ publicKey, ...rest }));
}

function offerInMenu() {
  if (form.elements.username) return;
  autofill = new AbortController();
  signIn({ mediation: "conditional", signal: autofill.signal }).catch(() => undefined);
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  autofill?.abort();
  (form.elements.username ? register() : signIn()).catch((error) => {
    form.querySelector("[role=alert]").textContent = PROBLEMS[error.name] ?? error.message;
    offerInMenu();
  });
});
offerInMenu();
`;
