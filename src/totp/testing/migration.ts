const delimited = (field, content) => [field * 8 + 2, Buffer.from(content).length, ...Buffer.from(content)];
const number = (field, value) => [field * 8, value];

/** What Google Authenticator's "Transfer accounts" shows, for accounts of under 128 bytes each. */
export function migrationAddress(accounts) {
  const messages = accounts.flatMap(({ secret, name, issuer = "", algorithm = 1, digits = 1, type = 2 }) =>
    delimited(1, [
      ...delimited(1, secret),
      ...delimited(2, name),
      ...delimited(3, issuer),
      ...number(4, algorithm),
      ...number(5, digits),
      ...number(6, type),
    ]),
  );
  const data = Buffer.from([...messages, ...number(2, 1)]).toString("base64");
  return `otpauth-migration://offline?data=${encodeURIComponent(data)}`;
}
