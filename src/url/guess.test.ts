import { expect, test } from "vitest";
import { guessOrigin } from "./guess.ts";

test.each([
  ["example.com", "https://example.com"],
  ["  Example.com/sign-in?next=1 ", "https://example.com"],
  ["example.com:8080", "https://example.com:8080"],
  ["example.com:80", "http://example.com"],
  ["//example.com", "https://example.com"],
  ["http://example.com/a", "http://example.com"],
  ["bücher.example", "https://xn--bcher-kva.example"],
  ["intranet", "https://intranet"],
  ["192.168.1.1", "https://192.168.1.1"],
  ["localhost:3000", "http://localhost:3000"],
  ["[::1]:8080", "http://[::1]:8080"],
  ["C:\\site\\login.html", "file://"],
  ["/srv/login.html", "file://"],
  ["android://aGFzaA==@example.app/", "android://aGFzaA==@example.app/"],
  ["", null],
  ["http://", null],
  ["https://not a host", null],
  ["ftp://", null],
  ["two words", null],
  ["reader@mail.example", null],
  ["about:blank", null],
  ["javascript:alert(1)", null],
  ["1234", null],
])("%j means %j", (typed, origin) => {
  expect(guessOrigin(typed)).toBe(origin);
});
