import { testInBoth } from "../support/either-browser.ts";
import { expect } from "../support/fixtures.ts";
import { call, openSite, register, signIn, storedPasskeys, watchBrowser } from "./support.ts";

const signal = (page, method, options) =>
  call(page, ([method, options]) => PublicKeyCredential[method](options), [
    method,
    { rpId: "shop.example", ...options },
  ]);

testInBoth("signals hide, restore and rename a passkey, but never delete it", async (driver, web) => {
  const page = await openSite(driver, web);
  const credential = await register(driver, page);
  const { id: credentialId, userId } = credential;
  const expectStored = (fields) => expect.poll(() => storedPasskeys(driver)).toMatchObject([fields]);
  const expectOffered = () =>
    expect.poll(async () => (await storedPasskeys(driver))[0].hiddenBySite).toBeUndefined();

  expect(await signal(page, "signalUnknownCredential", { credentialId })).toEqual({ value: null });
  await expectStored({ hiddenBySite: true, privateKey: expect.any(String) });
  (await watchBrowser(driver, page))(await call(page, "get"));
  await signal(page, "signalAllAcceptedCredentials", { userId, allAcceptedCredentialIds: [credentialId] });
  await expectOffered();
  await signal(page, "signalAllAcceptedCredentials", { userId: "AQID", allAcceptedCredentialIds: [] });
  await signIn(driver, page, credential);

  await driver.send("vault.lock");
  await signal(page, "signalCurrentUserDetails", { userId, name: "renamed-reader", displayName: "Renamed" });
  await signal(page, "signalAllAcceptedCredentials", { userId, allAcceptedCredentialIds: [] });
  const session = () => driver.control.evaluate(() => chrome.storage.session.get());
  await expect.poll(async () => (await session())["passkey-signals"]?.length).toBe(2);
  expect(JSON.stringify(await session())).not.toMatch(/renamed-reader|shop\.example/);
  await driver.unlock();
  await expectStored({ hiddenBySite: true, username: "renamed-reader", userDisplayName: "Renamed" });
});
