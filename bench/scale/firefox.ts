/* global Services, Cc, Ci */
import { FirefoxKeystile, until } from "../../harness/firefox.ts";
import { madeUpLogins, mediansInTurn, SIGN_IN_FORM, siteOrigin, timeRequest } from "./samples.ts";

const SITE = siteOrigin(123);
/** One login on the site, because Firefox fills by itself only when there is no choice. */
const loginsFor = (size) => madeUpLogins(0, size + 1).filter((_, index) => index !== 247);

/** Adds a form to the page. Returns the time, and a way to wait for the time that its password is filled. */
async function addForm(site) {
  const addedAt = await site.evaluate((form) => {
    window.filledAt = null;
    document.oninput = ({ target }) =>
      target.type === "password" && (window.filledAt ??= performance.timeOrigin + performance.now());
    document.body.innerHTML = form;
    return performance.timeOrigin + performance.now();
  }, SIGN_IN_FORM);
  return { addedAt, filledAt: () => until(() => site.evaluate(() => window.filledAt), "the form is filled") };
}

async function builtIn(web, logins) {
  const prefs = { "signon.rememberSignons": true, "signon.autofillForms": true };
  const firefox = await FirefoxKeystile.launch({ web, prefs, extension: null });
  const bulkAdd = await firefox.privileged(async (records) => {
    await Services.logins.initializationPromise;
    const infos = records.map((record) => {
      const info = Cc["@mozilla.org/login-manager/loginInfo;1"].createInstance(Ci.nsILoginInfo);
      const { origin, formActionOrigin, username, password, usernameField, passwordField } = record;
      info.init(origin, formActionOrigin, null, username, password, usernameField, passwordField);
      return info;
    });
    const start = performance.now();
    const added = await Services.logins.addLogins(infos);
    if (added.length !== records.length) throw new Error("Firefox did not add every login");
    return performance.now() - start;
  }, logins);
  const site = await firefox.open(`${SITE}/`);
  return {
    firefox,
    bulkAdd,
    lookUp: () =>
      firefox.privileged(async (origin) => {
        const start = performance.now();
        const found = await Services.logins.searchLoginsAsync({
          origin,
          schemeUpgrades: true,
          acceptDifferentSubdomains: true,
        });
        if (found.length !== 1) throw new Error("Firefox did not find the login");
        return performance.now() - start;
      }, SITE),
    async fill() {
      const { addedAt, filledAt } = await addForm(site);
      return (await filledAt()) - addedAt;
    },
  };
}

async function ours(web, logins) {
  const firefox = await FirefoxKeystile.launch({ web });
  await firefox.createVault();
  const bulkAdd = await timeRequest(
    firefox,
    { type: "logins.addMany", logins },
    ({ added }) => added === logins.length,
  );
  const site = await firefox.open(`${SITE}/`);
  const tabId = await firefox.tabIdOf(site);
  const { id } = (await firefox.send("logins.search", { query: SITE })).items[0];
  return {
    firefox,
    bulkAdd,
    lookUp: () =>
      timeRequest(firefox, { type: "tab.context", tabId }, (context) => context.logins.length === 1),
    async fill() {
      const { filledAt } = await addForm(site);
      const askedAt = await firefox.control.evaluate(
        async (request) => {
          const now = performance.timeOrigin + performance.now();
          await chrome.runtime.sendMessage(request);
          return now;
        },
        { type: "tab.fill", tabId, id },
      );
      return (await filledAt()) - askedAt;
    },
  };
}

/** For each task, the milliseconds of Firefox's own manager and of our Firefox build. */
export async function compareWithFirefox(web, size) {
  web.serve(`${SITE}/`, "<!doctype html><body></body>");
  const managers = [await builtIn(web, loginsFor(size)), await ours(web, loginsFor(size))];
  try {
    return {
      "bulk add": managers.map(({ bulkAdd }) => bulkAdd),
      "look-up by site": await mediansInTurn(
        managers.map(({ lookUp }) => lookUp),
        21,
      ),
      "filling a form": await mediansInTurn(
        managers.map(({ fill }) => fill),
        21,
      ),
    };
  } finally {
    await Promise.all(managers.map(({ firefox }) => firefox.close()));
  }
}
