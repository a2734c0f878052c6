import { button, field, signInForm } from "../popup/support.ts";
import { expectNoOverflow } from "../support/accessibility.ts";
import { expect, test } from "../support/fixtures.ts";

const ORIGIN = `https://${"trusted-bank.example.".repeat(8)}shop.example`;

const MARKUP = `<img src=x onerror="document.title='ran'"><b data-injected>$1 &amp;</b>`;
const text = `${MARKUP} \u202Eחשבון הבנק الحساب المصرفي ${"W".repeat(20_000)}`;

async function expectIntact(page, controls) {
  for (const control of controls) await expect(control).toBeInViewport({ ratio: 1 });
  await expectNoOverflow(page);
  await expect(page.locator("[data-injected], img[src=x]")).toHaveCount(0);
}

/** Whether the registrable domain is drawn whole inside its line, and reads from left to right. */
const showsDomain = (origin) =>
  origin.evaluate((element) => {
    const domain = element.querySelector("strong").firstChild;
    // By its letters, since the element's own box takes in an ellipsis beside it.
    const [first, last] = [0, domain.length - 1].map((offset) => {
      const letter = new Range();
      letter.setStart(domain, offset);
      letter.setEnd(domain, offset + 1);
      return letter.getBoundingClientRect();
    });
    const line = element.getBoundingClientRect();
    return line.left <= first.left && first.right <= last.left && last.right <= line.right + 1;
  });

test("markup, right-to-left and very long text in every field stays text and breaks no layout", async ({
  keystile,
  web,
}) => {
  const { id } = await keystile.addLogin({
    origin: ORIGIN,
    ...Object.fromEntries(
      ["title", "username", "password", "notes", "folder", "totp"].map((name) => [name, text]),
    ),
    customFields: [{ name: text, value: text, section: text }],
    tags: [text],
    attachments: [{ name: text, data: "" }],
    history: [{ password: `${text}!`, time: 1 }],
  });
  const realm = await keystile.addLogin({ origin: ORIGIN, username: text, password: "p", httpRealm: text });

  const popup = await keystile.openPopup(await keystile.open(web.serve(ORIGIN, signInForm())));
  await expectIntact(popup, [button(popup, "Fill"), button(popup, "Add"), button(popup, "Lock")]);
  const first = popup.getByRole("row").first();
  await expect(first).toContainText(text);
  expect(await showsDomain(first.locator(".origin"))).toBe(true);

  await first.getByRole("button").first().click();
  await expectIntact(popup, [button(popup, "Edit"), button(popup, "Copy password")]);
  await button(popup, "Show password").click();
  await popup.getByText("Earlier passwords").click();
  await button(popup, "Show earlier password").click();
  await expect(popup.getByRole("definition").getByText(text, { exact: true })).toHaveCount(4);
  await expectIntact(popup, []);
  await button(popup, "Edit").click();
  await expect(field(popup, "Title")).toHaveValue(text);
  await expectIntact(popup, [button(popup, "Save")]);

  const manager = await keystile.openManager(`logins/${id}`);
  await expectIntact(manager, [button(manager, "Edit"), button(manager, "Add")]);
  await manager.setViewportSize({ width: 480, height: 700 });
  await expectIntact(manager, [button(manager, "Edit"), button(manager, "Back")]);
  await button(manager, "Back").click();
  await manager.getByRole("row").filter({ hasText: "HTTP auth" }).click();
  await expect(manager.getByRole("definition").getByText(text, { exact: true })).toHaveCount(2);
  await expectIntact(manager, [button(manager, "Delete")]);

  await keystile.send("logins.remove", { id: realm.id });
  await manager.getByRole("link", { name: "Trash", exact: true }).click();
  await expectIntact(manager, [button(manager, "Restore")]);
});
