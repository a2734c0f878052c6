// Judges a password by a `passwordrules` string. It shares no code with the generator, so that a
// misreading in one cannot hide in the other.

const NAMED: Record<string, RegExp> = {
  upper: /[A-Z]/,
  lower: /[a-z]/,
  digit: /\d/,
  special: /[ -/:-@[-`{-~]/,
  "ascii-printable": /[ -~]/,
  unicode: /./u,
};

/** Splits at a separator that stands outside square brackets. */
function splitOutsideBrackets(text: string, separator: string): string[] {
  const parts = [""];
  let isInside = false;
  for (const character of text) {
    if (character === "[" || character === "]") isInside = character === "[";
    if (character === separator && !isInside) parts.push("");
    else parts[parts.length - 1] += character;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

const isIn = (classes: string, character: string) =>
  splitOutsideBrackets(classes, ",").some((name) =>
    name.startsWith("[") ? name.slice(1, -1).includes(character) : NAMED[name]?.test(character),
  );

/** The first rule that the password breaks. A requirement written twice needs two characters. */
export function brokenRule(password: string, rules: string): string | undefined {
  const characters = [...password];
  const properties = splitOutsideBrackets(rules, ";").map((rule) => {
    const colon = rule.indexOf(":");
    return { rule, name: rule.slice(0, colon), value: rule.slice(colon + 1) };
  });

  const broken = properties.find(({ rule, name, value }) => {
    if (name === "minlength") return characters.length < Number(value);
    if (name === "maxlength") return characters.length > Number(value);
    if (name === "max-consecutive") return new RegExp(`(.)\\1{${Number(value)}}`, "u").test(password);
    if (name !== "required") return name !== "allowed";
    const times = properties.filter((other) => other.rule === rule).length;
    return characters.filter((character) => isIn(value, character)).length < times;
  });
  if (broken) return broken.rule;

  const lists = properties.filter(({ name }) => name === "allowed" || name === "required");
  const allowed = lists.map(({ value }) => value).join() || "ascii-printable";
  return characters.every((character) => isIn(allowed, character)) ? undefined : "allowed";
}
