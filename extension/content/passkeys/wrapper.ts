import type { Method } from "../../messages/passkeys.ts";
import { ask } from "./ask.ts";
import { credentialFrom } from "./credential.ts";

interface Options {
  publicKey?: { timeout?: number };
  mediation?: string;
  uiMode?: string;
  signal?: AbortSignal;
}

type Native = (options?: Options) => Promise<unknown>;

/** The range that the specification recommends. Unlocking the vault must fit in it. */
const SHORTEST_WAIT_MS = 300_000;
const LONGEST_WAIT_MS = 600_000;

/** Firefox runs this script again in open pages after an update. */
const WRAPPED = Symbol.for("keystile");

/** A proxy keeps the method's name and length. A method that the browser lacks is added. */
function wrap(
  owner: object,
  name: string,
  replacement: (native: Native, options?: Options) => unknown,
): void {
  const methods = owner as Record<string, Native | undefined>;
  methods[name] = new Proxy(methods[name] ?? (async () => undefined), {
    apply: (native, self, parameters: [Options?]) => replacement(native.bind(self), ...parameters),
  });
}

async function ceremony(method: Method, native: Native, options: Options): Promise<unknown> {
  const { publicKey, mediation, uiMode } = options;
  const { immediateGet } = uiMode ? await PublicKeyCredential.getClientCapabilities() : {};
  const ending = new AbortController();
  const signal = AbortSignal.any([ending.signal, options.signal ?? ending.signal]);
  const end = () =>
    ending.abort(new DOMException("The request timed out or was not allowed.", "NotAllowedError"));
  signal.throwIfAborted();
  const answer = async (otherwise: () => unknown) => {
    const { credential } = await ask(method, { publicKey, mediation, uiMode, immediateGet }, signal);
    return credential ? credentialFrom(credential) : otherwise();
  };

  if (method === "get" && mediation === "conditional") {
    // The browser offers its own passkeys meanwhile. If it cannot, Keystile's are still on offer.
    const fromBrowser = native({ ...options, signal });
    const ours = answer(() => fromBrowser);
    return Promise.race([ours, fromBrowser.catch(() => ours)]).finally(end);
  }
  const wait = Math.min(Math.max(Number(publicKey?.timeout) || 0, SHORTEST_WAIT_MS), LONGEST_WAIT_MS);
  const timer = setTimeout(end, wait);
  addEventListener("pagehide", end, { signal });
  return answer(() => native(options)).finally(() => {
    clearTimeout(timer);
    end();
  });
}

export function wrapWebAuthn(): void {
  const container = CredentialsContainer.prototype;
  if (WRAPPED in container) return;
  Object.defineProperty(container, WRAPPED, {});

  for (const method of ["create", "get"] as const) {
    wrap(container, method, (native, options) =>
      options?.publicKey ? ceremony(method, native, options) : native(options),
    );
  }
  for (const name of ["isUserVerifyingPlatformAuthenticatorAvailable", "isConditionalMediationAvailable"]) {
    wrap(
      PublicKeyCredential,
      name,
      async (native) => Boolean((await ask("capabilities")).capabilities) || native(),
    );
  }
  wrap(PublicKeyCredential, "getClientCapabilities", async (native) => ({
    ...((await native()) as object),
    ...(await ask("capabilities")).capabilities,
  }));
  for (const method of [
    "signalUnknownCredential",
    "signalAllAcceptedCredentials",
    "signalCurrentUserDetails",
  ] as const) {
    wrap(PublicKeyCredential, method, (native, options) => ask(method, options).then(() => native(options)));
  }
}
