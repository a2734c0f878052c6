import { valueFor } from "../format.ts";
import { rolesAmong } from "../neighbours.ts";
import { recognize } from "../recognize.ts";

/** A field from its label, or from those of its properties that matter. `name` and `token` are its attributes. */
export function fieldOf(given) {
  const { name = "", token = "", options, ...own } = typeof given === "string" ? { label: given } : given;
  return {
    ...{ label: "", placeholder: "", textAround: "", textBefore: "", pattern: "", language: "en" },
    ...{ maxLength: Infinity, dialCodeBeside: "", names: [name], tokens: [token] },
    type: options ? "select-one" : "text",
    options: (options ?? []).map((one) =>
      Array.isArray(one) ? { text: one[0], value: one[1] } : { text: one, value: one },
    ),
    ...own,
  };
}

export function formOf(given) {
  const fields = given.map(fieldOf);
  return rolesAmong(fields.map(recognize)).map((role, index) => ({ field: fields[index], role }));
}

/** What each field of a form of one section gets. */
export function filled(given, values) {
  const form = formOf(given);
  const section = form.filter(({ role }) => role);
  return form.map((known) => (known.role && valueFor(known, section, values)) || "");
}
