import { expect, test } from "vitest";
import { attributeDenies, FEATURES, headerDenies } from "./policy.ts";

const ORIGIN = "https://shop.example";
const { get, create } = FEATURES;

test.each([
  ["", false],
  [`camera=(), ${create}=()`, false],
  [`${get}=*`, false],
  [`${get}=(self "https://other.example")`, false],
  [`${get}=("${ORIGIN}");report-to=main`, false],
  [`${get}=(), ${get}=self`, false],
  [`camera=*, ${get}=()`, true],
  [`${get}=("https://other.example")`, true],
])("the header %j denies signing in: %s", (header, denies) => {
  expect(headerDenies(header, get, ORIGIN)).toBe(denies);
});

test.each([
  ["", false],
  [get, false],
  [`${create} 'none'; ${get} 'self'`, false],
  [`${get} https://other.example ${ORIGIN}`, false],
  [`camera; ${get} 'none'`, true],
  [`${get} https://other.example`, true],
])("the attribute %j denies signing in: %s", (allow, denies) => {
  expect(attributeDenies(allow, get, ORIGIN)).toBe(denies);
});
