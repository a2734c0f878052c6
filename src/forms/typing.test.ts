import fc from "fast-check";
import { expect, test } from "vitest";
import { applyEdit, applyKey } from "./typing.ts";

const DISGUISES = {
  nothing: (value) => value,
  stars: (value) => "*".repeat(value.length),
  "dots for all but the last": (value) => "•".repeat(Math.max(0, value.length - 1)) + value.slice(-1),
};

const edits = fc.array(
  fc.record({ at: fc.nat(), removed: fc.nat(3), inserted: fc.string({ maxLength: 4 }) }),
);

test.each(Object.entries(DISGUISES))("any edits give what was typed, behind %s", (_name, disguise) => {
  const follows = fc.property(edits, (steps) => {
    let [truth, field, typed] = ["", "", undefined];
    for (const { at, removed, inserted } of steps) {
      const start = at % (field.length + 1);
      const splice = (text) => text.slice(0, start) + inserted + text.slice(start + removed);
      const edit = {
        before: field,
        after: splice(field),
        selectionStart: start,
        caretAfter: start + inserted.length,
      };
      typed = applyEdit(typed, edit, false);
      [truth, field] = [splice(truth), disguise(edit.after)];
      expect(typed.text).toBe(truth);
    }
  });
  fc.assert(follows, { seed: 1 });
});

test("a value that the page put there is not taken for a disguise", () => {
  const edit = { before: "wxyz", after: "wxyz5", selectionStart: 4, caretAfter: 5 };
  expect(applyEdit({ text: "abcd", shown: "abcd" }, edit, true).text).toBe("wxyz5");
});

test("a key counts only when the page answers it with a star, after text that is known", () => {
  expect(applyKey({ text: "ab", shown: "**" }, "c", "**", "***").text).toBe("abc");
  expect(applyKey({ text: "ab", shown: "**" }, "Backspace", "**", "*").text).toBe("a");
  expect(applyKey({ text: "ab", shown: "ab" }, "c", "ab", "abZ")).toBeUndefined();
  expect(applyKey(undefined, "c", "**", "***")).toBeUndefined();
});
