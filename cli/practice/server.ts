import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { Accounts } from "./accounts.ts";
import { messagePage, passkeyPage, signInPage, signUpPage, startPage } from "./pages.ts";
import { Passkeys } from "./passkeys.ts";

type Answer = [status: number, body: string, headers?: Record<string, string>];

const LARGEST_FORM_BYTES = 64 * 1024;

const FORM_PAGES = new Map([
  ["/sign-up", signUpPage],
  ["/sign-in", signInPage],
  ["/passkey", passkeyPage],
]);

function answerBasic(accounts: Accounts, authorization = ""): Answer {
  const [username = "", ...rest] = Buffer.from(authorization.replace(/^Basic /, ""), "base64")
    .toString()
    .split(":");
  if (accounts.accepts(username, rest.join(":"))) {
    return [200, messagePage("Challenge passed", `The server knows you as ${username}.`)];
  }
  const challenge = { "www-authenticate": 'Basic realm="Practice area", charset="UTF-8"' };
  return [401, messagePage("Not let in", "Use the account that you made under Sign up."), challenge];
}

function answerForm(accounts: Accounts, path: string, form: URLSearchParams): Answer {
  const username = form.get("username") ?? "";
  const password = form.get("password") ?? "";
  if (path === "/sign-in") {
    if (!accounts.accepts(username, password)) return [403, signInPage("Wrong username or password.")];
    return [200, messagePage("Signed in", `Welcome back, ${username}.`)];
  }
  if (password !== form.get("repeated")) return [400, signUpPage("The two passwords differ.")];
  accounts.set(username, password);
  return [200, messagePage("Account created", `Welcome, ${username}. Save the login, then try signing in.`)];
}

function answerPasskey(passkeys: Passkeys, { pathname, origin }: URL, form: URLSearchParams): Answer {
  const credential = form.get("credential") ?? "";
  if (pathname === "/sign-in") {
    const signer = passkeys.signerOf(credential, origin);
    if (signer === undefined) return [403, signInPage("This site does not know that passkey.")];
    return [200, messagePage("Signed in", `Welcome back, ${signer}. You used a passkey.`)];
  }
  const username = form.get("username") ?? "";
  return passkeys.register(username, credential, origin)
    ? [200, messagePage("Passkey created", `Now try signing in with it, ${username}.`)]
    : [400, messagePage("No passkey created", "This site could not check the passkey. Try again.")];
}

function passkeyOptions(passkeys: Passkeys, username: string | null): Answer {
  const options = username ? passkeys.creationOptions(username) : { challenge: passkeys.newChallenge() };
  return [200, JSON.stringify(options), { "content-type": "application/json" }];
}

async function answer(accounts: Accounts, passkeys: Passkeys, request: IncomingMessage): Promise<Answer> {
  const url = new URL(`http://localhost:${request.socket.localPort}${request.url}`);
  const path = url.pathname;
  if (path === "/") return [200, startPage()];
  if (path === "/basic/") return answerBasic(accounts, request.headers.authorization);
  if (path === "/passkey/options") return passkeyOptions(passkeys, url.searchParams.get("username"));
  const formPage = FORM_PAGES.get(path);
  if (!formPage) return [404, messagePage("Not found", "There is no such page.")];
  if (request.method !== "POST") return [200, formPage()];
  if (!(Number(request.headers["content-length"]) <= LARGEST_FORM_BYTES)) {
    return [413, messagePage("Too large", "The form holds more than this site takes.")];
  }
  const form = new URLSearchParams(await text(request));
  const isPasskey = path === "/passkey" || form.has("credential");
  return isPasskey ? answerPasskey(passkeys, url, form) : answerForm(accounts, path, form);
}

/** Serves the practice site on loopback, on any free port when the wanted one is taken. */
export async function startPracticeSite(accountsFile: string, wantedPort = 0) {
  const accounts = new Accounts(accountsFile);
  const passkeys = new Passkeys(join(dirname(accountsFile), "practice-passkeys.json"));
  const server = createServer((request, response) => {
    answer(accounts, passkeys, request).then(
      ([status, body, headers]) =>
        response
          .writeHead(status, {
            "content-type": "text/html; charset=utf-8",
            "cache-control": "no-store",
            ...headers,
          })
          .end(body),
      () => response.destroy(),
    );
  });
  const listen = (port: number) => once(server.listen(port, "127.0.0.1"), "listening");
  await listen(wantedPort).catch(() => listen(0));
  return {
    origin: `http://localhost:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}
