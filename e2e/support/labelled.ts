import { until } from "../../harness/firefox.ts";

/** The control with this label, in either browser, once it is there. */
export async function labelled(page, text) {
  const findId = (text) =>
    [...document.querySelectorAll("label")].find(({ innerText }) => innerText === text)?.htmlFor;
  return page.$(`[id="${await until(() => page.evaluate(findId, text), `a control labelled "${text}"`)}"]`);
}

export async function enter(page, label, value) {
  await (
    await labelled(page, label)
  ).evaluate((input, value) => {
    input.value = value;
    input.dispatchEvent(new Event("input", { bubbles: true }));
  }, value);
}

export const toggle = async (page, label) => (await labelled(page, label)).evaluate((box) => box.click());
