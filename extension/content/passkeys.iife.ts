// Runs in the page's own world, so nothing in it is trusted. It passes WebAuthn calls to passkeys/relay.ts.
import { wrapWebAuthn } from "./passkeys/wrapper.ts";

if (globalThis.PublicKeyCredential) wrapWebAuthn();
