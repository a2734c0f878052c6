export const digitsOf = (number: string): string => number.replace(/\D/g, "");

/** Luhn's check. A number that fails it is probably mistyped, but is kept all the same. */
export function passesCheckDigit(number: string): boolean {
  const digits = [...digitsOf(number)].reverse().map(Number);
  const weighted = digits.map((digit, place) => (place % 2 === 1 ? digit * 2 : digit));
  const sum = weighted.reduce((total, value) => total + (value > 9 ? value - 9 : value), 0);
  return digits.length >= 12 && sum % 10 === 0;
}

const BRANDS: [name: string, prefix: RegExp][] = [
  ["Visa", /^4/],
  ["Mastercard", /^(5[1-5]|222[1-9]|22[3-9]|2[3-6]|27[01]|2720)/],
  ["American Express", /^3[47]/],
  ["Diners Club", /^3(0[0-5]|[689])/],
  ["JCB", /^35(2[89]|[3-8])/],
  ["Discover", /^(6011|64[4-9]|65)/],
  ["UnionPay", /^62/],
];

export const brandOf = (number: string): string | undefined =>
  BRANDS.find(([, prefix]) => prefix.test(digitsOf(number)))?.[0];

/** Such as "Visa •••• 4242": enough to tell a card by, and not enough to pay with. */
export function describeCard({ number = "" }: { number?: string }): string {
  const digits = digitsOf(number);
  const ending = digits.length >= 12 ? `•••• ${digits.slice(-4)}` : "";
  return [brandOf(number), ending].filter(Boolean).join(" ");
}
