import * as v from "valibot";
import { toBytes } from "./bytes.ts";
import { chooseAlgorithm, ES256, RS256 } from "./keys.ts";
import { Refusal } from "./refusal.ts";

// What a page passes to WebAuthn, as JSON in which each buffer has become `{ base64url }`.

function isBase64Url(text: string): boolean {
  try {
    toBytes(text);
    return true;
  } catch {
    return false;
  }
}

const encoded = v.pipe(v.string(), v.check(isBase64Url));
const buffer = v.pipe(
  v.object({ base64url: encoded }),
  v.transform(({ base64url }) => base64url),
);

/** Browsers convert what they are given, and sites rely on it: a number for a name, a string for an algorithm. */
const primitive = v.union([v.string(), v.number(), v.boolean(), v.null()]);
const text = v.pipe(primitive, v.transform(String));
const integer = v.pipe(
  primitive,
  v.transform((value) => Math.trunc(Number(value)) || 0),
);

const descriptors = v.optional(v.array(v.object({ type: text, id: buffer })), []);

const knownIds = (list: { type: string; id: string }[]) =>
  list.filter(({ type }) => type === "public-key").map(({ id }) => id);

const prfInputs = v.object({ first: buffer, second: v.optional(buffer) });

const extensions = v.nullish(
  v.object({
    appid: v.optional(text),
    credProps: v.optional(v.unknown()),
    largeBlob: v.nullish(
      v.object({ support: v.optional(text), read: v.optional(v.unknown()), write: v.optional(buffer) }),
    ),
    prf: v.nullish(
      v.object({
        eval: v.optional(prfInputs),
        evalByCredential: v.optional(v.record(v.string(), prfInputs)),
      }),
    ),
    // These two need the browser's own authenticator, or its own rules for origins.
    payment: v.optional(v.never()),
    remoteDesktopClientOverride: v.optional(v.never()),
  }),
  {},
);

const MODAL = ["optional", "required"] as const;

const creation = v.object({
  mediation: v.optional(v.picklist(MODAL)),
  publicKey: v.object({
    rp: v.object({ id: v.optional(text), name: text }),
    user: v.object({ id: buffer, name: text, displayName: text }),
    challenge: buffer,
    pubKeyCredParams: v.array(v.object({ type: text, alg: integer })),
    excludeCredentials: v.pipe(descriptors, v.transform(knownIds)),
    authenticatorSelection: v.nullish(v.object({ authenticatorAttachment: v.optional(text) })),
    extensions,
  }),
});

const assertion = v.object({
  mediation: v.optional(v.picklist([...MODAL, "conditional"])),
  uiMode: v.optional(text),
  // Not the page's: whether the browser has this capability.
  immediateGet: v.optional(v.boolean(), false),
  publicKey: v.object({
    rpId: v.optional(text),
    challenge: buffer,
    allowCredentials: v.pipe(
      descriptors,
      // A list of unknown types only must not pass for an empty one, which allows any passkey.
      v.check((list) => list.length === 0 || knownIds(list).length > 0),
      v.transform(knownIds),
    ),
    extensions,
  }),
});

export type PrfInputs = v.InferOutput<typeof prfInputs>;
export type CreateRequest = { method: "create" } & v.InferOutput<typeof creation>["publicKey"];
export type GetRequest = {
  method: "get";
  isConditional: boolean;
  /** The page wants a prompt only if a passkey is at hand. */
  immediate?: { isKnownToBrowser: boolean };
} & v.InferOutput<typeof assertion>["publicKey"];
export type PasskeyRequest = CreateRequest | GetRequest;

function readGet(options: unknown): GetRequest | null {
  const { success, output } = v.safeParse(assertion, options);
  if (!success) return null;
  const { mediation, uiMode, immediateGet, publicKey } = output;
  const request: GetRequest = { method: "get", isConditional: mediation === "conditional", ...publicKey };
  if (uiMode !== "immediate") return request;
  return request.isConditional ? null : { ...request, immediate: { isKnownToBrowser: immediateGet } };
}

function readCreate(options: unknown): CreateRequest | null {
  const { success, output } = v.safeParse(creation, options);
  if (!success) return null;
  const { authenticatorSelection, extensions } = output.publicKey;
  const wantsAnotherDevice = authenticatorSelection?.authenticatorAttachment === "cross-platform";
  return wantsAnotherDevice || extensions.largeBlob?.support === "required"
    ? null
    : { method: "create", ...output.publicKey };
}

/** `null` for a request that is malformed, or that only the browser can serve. The browser knows what to say. */
export function readRequest(method: PasskeyRequest["method"], options: unknown): PasskeyRequest | null {
  return method === "get" ? readGet(options) : readCreate(options);
}

export const claimedRpId = (request: PasskeyRequest): string | undefined =>
  request.method === "create" ? request.rp.id : request.rpId;

/** COSE's other signature algorithms, which a security key may have: ECDSA, EdDSA, RSA and ML-DSA. */
const OTHER_ALGORITHMS = [
  -9, -35, -36, -47, -51, -52, -19, -53, -37, -38, -39, -258, -259, -65535, -48, -49, -50,
];

function wantedAlgorithms({ pubKeyCredParams }: CreateRequest): number[] {
  if (pubKeyCredParams.length === 0) return [ES256, RS256];
  return pubKeyCredParams.filter(({ type }) => type === "public-key").map(({ alg }) => alg);
}

/** The algorithm for a new key, or `undefined` if only another device could have one. Throws if none could. */
export function algorithmFor(request: CreateRequest): number | undefined {
  const wanted = wantedAlgorithms(request);
  const own = chooseAlgorithm(wanted);
  if (own !== undefined || wanted.some((algorithm) => OTHER_ALGORITHMS.includes(algorithm))) return own;
  throw new Refusal("NotSupportedError", "None of pubKeyCredParams is a known signature algorithm.");
}

function checkCreation({ user, extensions }: CreateRequest): void {
  const { length } = toBytes(user.id);
  if (length < 1 || length > 64) throw new Refusal("TypeError", "user.id must be 1 to 64 bytes long.");
  if (extensions.prf?.evalByCredential) {
    throw new Refusal("NotSupportedError", "prf.evalByCredential cannot be used when creating a credential.");
  }
  if (extensions.largeBlob?.read !== undefined || extensions.largeBlob?.write !== undefined) {
    throw new Refusal(
      "NotSupportedError",
      "A large blob cannot be read or written when creating a credential.",
    );
  }
  if (extensions.appid !== undefined) {
    throw new Refusal("NotSupportedError", "The appid extension cannot be used when creating a credential.");
  }
}

function checkAssertion({ allowCredentials, extensions }: GetRequest): void {
  if (extensions.largeBlob?.support !== undefined) {
    throw new Refusal("NotSupportedError", "largeBlob.support can be used only when creating a credential.");
  }
  const named = Object.keys(extensions.prf?.evalByCredential ?? {});
  if (named.length > 0 && allowCredentials.length === 0) {
    throw new Refusal("NotSupportedError", "prf.evalByCredential needs allowCredentials.");
  }
  if (named.some((id) => !id || !allowCredentials.includes(id))) {
    throw new Refusal("SyntaxError", "Each key of prf.evalByCredential must be an id in allowCredentials.");
  }
}

/** Throws the `Refusal` that the specification has for a well-formed request that makes no sense. */
export const checkRequest = (request: PasskeyRequest): void =>
  request.method === "create" ? checkCreation(request) : checkAssertion(request);

const SIGNALS = {
  signalUnknownCredential: v.object({ rpId: text, credentialId: encoded }),
  signalAllAcceptedCredentials: v.object({
    rpId: text,
    userId: encoded,
    allAcceptedCredentialIds: v.array(encoded),
  }),
  signalCurrentUserDetails: v.object({ rpId: text, userId: encoded, name: text, displayName: text }),
};

export type SignalMethod = keyof typeof SIGNALS;
export type Signal = v.InferOutput<(typeof SIGNALS)[SignalMethod]>;

export function readSignal(method: SignalMethod, options: unknown): Signal {
  const { success, output } = v.safeParse(SIGNALS[method], options);
  if (!success) throw new Refusal("TypeError", "A member is missing, or an id is not in base64url.");
  return output;
}
