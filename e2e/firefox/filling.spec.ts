import { fillTab, openSite, READER, serveSite, signIn, signUp, valuesOf, WORK } from "../filling/sites.ts";
import { until } from "../../harness/firefox.ts";
import { expect, test } from "../support/fixtures.ts";
import { clickInOverlay, controlOf, expectMenuHasKeys, inOverlay } from "./overlays.ts";

const expectValues = (frame, { username, password }) =>
  expect.poll(() => valuesOf(frame)).toEqual([username, password]);

test("tab.fill reaches a closed shadow root in another site's frame", async ({ firefox, web }) => {
  const { id } = await firefox.addLogin(READER);
  const inner = serveSite(
    web,
    `<div></div><script>root = document.querySelector("div").attachShadow({ mode: "closed" }); root.innerHTML = \`${signIn()}\`</script>`,
  );
  const page = await openSite(firefox, web, `<iframe src="${inner}"></iframe>`, "https://news.example/");
  expect(await fillTab(firefox, page, id)).toBe(true);
  expect(await page.frames()[1].evaluate(`root.querySelector("#password").value`)).toBe(READER.password);
});

test("the menu fills by mouse, also after the background page was suspended, and by keyboard", async ({
  firefox,
  web,
}) => {
  await firefox.addLogin(READER);
  const { id, timesUsed } = await firefox.addLogin(WORK);
  const page = await openSite(firefox, web, signIn());
  await page.click("#username");
  await controlOf(firefox, page, "menu", WORK.username);
  await firefox.stopWorker();
  await clickInOverlay(firefox, page, "menu", WORK.username);
  await expectValues(page, WORK);
  // The use is written after the fill, and puts this login first.
  await expect.poll(async () => (await firefox.send("logins.get", { id })).timesUsed).toBe(timesUsed + 1);

  await page.reload();
  await page.click("#username");
  await controlOf(firefox, page, "menu", READER.username);
  for (const { username } of [WORK, READER]) {
    await firefox.press("ArrowDown");
    const isPicked = async () =>
      (await inOverlay(firefox, "menu", "[aria-selected=true]"))[0].text.includes(username);
    await until(isPicked, "the next row is picked");
    await expectMenuHasKeys(firefox);
  }
  await firefox.press("Enter");
  await expectValues(page, READER);
});

test("the menu generates a password", async ({ firefox, web }) => {
  const page = await openSite(firefox, web, signUp());
  await page.click("#new");
  await clickInOverlay(firefox, page, "menu", "generated");
  const password = await until(async () => (await valuesOf(page))[2]);
  expect(await firefox.send("generated.list")).toMatchObject([{ password }]);
});
