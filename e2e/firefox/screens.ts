import { until } from "../../harness/firefox.ts";

/** The control with this label, or the button or link with this text, once there is one. */
export const control = (page, name) =>
  until(async () => {
    const found = await page.evaluateHandle((wanted) => {
      const named = [...document.querySelectorAll("label, button, a")].find(
        (element) => (element.ariaLabel ?? element.textContent.trim()) === wanted,
      );
      return named?.control ?? named;
    }, name);
    return found.asElement();
  }, `a control named "${name}"`);

export const press = async (page, name) => (await control(page, name)).evaluate((element) => element.click());

export const enter = async (page, name, text) =>
  (await control(page, name)).evaluate((input, value) => {
    input.value = value;
    input.dispatchEvent(new InputEvent("input", { bubbles: true }));
  }, text);

export const shows = (page, text) =>
  until(
    () => page.evaluate((wanted) => document.body.textContent.includes(wanted), text),
    `the text "${text}"`,
  );
