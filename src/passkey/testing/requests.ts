import { readRequest } from "../options.ts";

/** Bytes as the wrapper sends them. */
export const buffer = (content) => ({ base64url: Buffer.from(content).toString("base64url") });

export const creation = (publicKey = {}, rest = {}) =>
  readRequest("create", {
    publicKey: {
      rp: { name: "Shop" },
      user: { id: buffer("user"), name: "reader", displayName: "Reader" },
      challenge: buffer("challenge"),
      pubKeyCredParams: [{ type: "public-key", alg: -7 }],
      ...publicKey,
    },
    ...rest,
  });

export const assertion = (publicKey = {}, rest = {}) =>
  readRequest("get", { publicKey: { challenge: buffer("challenge"), ...publicKey }, ...rest });
