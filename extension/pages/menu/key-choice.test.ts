import { expect, test } from "vitest";
import { KeyChoice } from "./key-choice.ts";

const guardThatIs = (state) => ({ state, allows: () => state === "armed" });
const ARMED = guardThatIs("armed");

/** Plays keys into a menu of three rows, and gives each outcome with its row. */
function play(keys, choice = new KeyChoice(), guard = ARMED) {
  return keys.flatMap((key) => {
    if (key === "release") choice.release({ timeStamp: 0 });
    else choice.press(key, 3);
    const outcome = choice.take(guard, 0);
    return outcome ? [[outcome, choice.index]] : [];
  });
}

function waitingForTheGuard() {
  const choice = new KeyChoice();
  expect(play(["ArrowDown", "Enter", "release"], choice, guardThatIs("arming"))).toEqual([]);
  return choice;
}

test.each([0, 1, 2, 3])("the same row is chosen once when the release arrives after %i presses", (count) => {
  const keys = ["ArrowDown", "ArrowDown", "Enter"].toSpliced(count, 0, "release");
  expect(play(keys)).toEqual([["choose", 1]]);
});

test("the arrows wrap around", () => {
  expect(play(["ArrowUp", "Enter", "release"])).toEqual([["choose", 2]]);
  expect(play(["ArrowUp", "ArrowDown", "Enter", "release"])).toEqual([["choose", 0]]);
});

test("half a stroke chooses nothing", () => {
  expect(play(["ArrowDown", "Enter"])).toEqual([]);
  expect(play(["ArrowDown", "release"])).toEqual([]);
  expect(play(["ArrowDown", "Enter", "ArrowDown", "release"])).toEqual([]);
});

test("Enter with no row picked leaves the menu", () => {
  expect(play(["Enter", "release"])).toEqual([["leave", -1]]);
});

test("an early Enter chooses once the menu has been in sight", () => {
  const choice = waitingForTheGuard();
  expect(choice.take(ARMED, 300)).toBe("choose");
  expect(choice.take(ARMED, 300)).toBeUndefined();
});

test.each([
  ["an arrow", (choice) => choice.press("ArrowDown", 3)],
  ["a cover", (choice) => choice.take(guardThatIs("obscured"), 0)],
  ["a long wait", (choice) => choice.take(ARMED, 3001)],
])("an early Enter is dropped after %s", (_, interrupt) => {
  const choice = waitingForTheGuard();
  expect(interrupt(choice)).toBeUndefined();
  expect(choice.take(ARMED, 0)).toBeUndefined();
});
