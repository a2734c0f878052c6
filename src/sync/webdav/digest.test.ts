import { expect, test } from "vitest";
import { Digest, readChallenges } from "./digest.ts";

const digestFor = (header) => Digest.among(readChallenges(header));

// The worked example of RFC 7616, section 3.9.1.
const challenge = (algorithm) =>
  `Digest realm="http-auth@example.org", qop="auth, auth-int", algorithm=${algorithm}, ` +
  `nonce="7ypf/xlj9XXwfDPEoM4URrv/xwf94BcCAzFZH4GiTo0v", opaque="FQhe/qaU925kfnzjCev0ciny7QMkPqMAFRtzCUYo5tdS"`;
const sign = (digest) =>
  digest.sign(
    { username: "Mufasa", password: "Circle of Life" },
    { method: "GET", target: "/dir/index.html" },
    "f2/wE4q74E6zIJEtWaHKaf5wv/H5QzzpXusqGemxURZJ",
  );

test.for([
  [challenge("MD5"), "8ca523f5e9506fed4657c9700eebdbec"],
  [
    `Negotiate, ${challenge("MD5")}, Basic realm="a, Digest b", ${challenge("SHA-256")}`,
    "753927fa0e85d155564e2e272a28d1802ca10daf4496794697cf8db5856cb6c1",
  ],
])("challenge %# gets the standard's answer, under the strongest hash offered", ([header, response]) => {
  const digest = digestFor(header);
  expect(sign(digest)).toContain(`response="${response}"`);
  expect(sign(digest)).toMatch(/opaque="FQhe[^"]+", qop=auth, nc=00000002/);
});

test("quotes survive, and a challenge without qop gets no count", () => {
  const answer = sign(digestFor(String.raw`digest REALM="a \"b\", c", nonce=abc`));
  expect(answer).toContain(String.raw`realm="a \"b\", c", nonce="abc"`);
  expect(answer).not.toContain("nc=");
});

test.for(["", "Digest", challenge("SHA-1"), 'Bearer nonce="a"'])("%j cannot be answered", (header) =>
  expect(digestFor(header)).toBeUndefined(),
);
