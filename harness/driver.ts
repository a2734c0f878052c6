export const PRIMARY_PASSWORD = "tangerine lighthouse 47 orbits";

/** What is done the same way in both browsers. A subclass starts one, and supplies `open` and `pageAt`. */
export class ExtensionDriver {
  origin;
  profile;
  /** A blank extension page, from which requests are sent and extension APIs called. */
  control;

  /** The worker's reply as it is: `{ ok, value }` or `{ ok, error }`. */
  async request(type, parameters = {}) {
    // As text, because Playwright's own serialisation is slow on large values.
    const sendText = async (json) => JSON.stringify(await chrome.runtime.sendMessage(JSON.parse(json)));
    return JSON.parse(await this.control.evaluate(sendText, JSON.stringify({ type, ...parameters })));
  }

  /** The reply's value. Throws on a failure. */
  async send(type, parameters) {
    const reply = await this.request(type, parameters);
    if (!reply.ok) throw new Error(`${type} failed: ${reply.error.code}: ${reply.error.message}`);
    return reply.value;
  }

  /** Creates the vault, and closes the welcome page that a first run opens. */
  async createVault(password = PRIMARY_PASSWORD) {
    await (await this.pageAt("#welcome")).close();
    return this.send("vault.create", { password });
  }

  unlock(password = PRIMARY_PASSWORD) {
    return this.send("vault.unlock", { password });
  }

  /** Saves a form login for any action, unless the fields say otherwise. */
  addLogin(fields) {
    return this.send("logins.add", {
      login: { ...("httpRealm" in fields ? {} : { formActionOrigin: "" }), ...fields },
    });
  }

  /** Every login, whole, in name order. */
  async allLogins() {
    const { items } = await this.send("logins.search", { query: "", limit: 10_000 });
    return Promise.all(items.map(({ id }) => this.send("logins.get", { id })));
  }

  openManager(section = "logins") {
    return this.open(`${this.origin}/extension/pages/manager/index.html#${section}`);
  }

  /** Starts loading an address in a new private window, and returns the window's id. `pageAt` finds its page. */
  openPrivateWindow(url) {
    return this.control.evaluate(
      async (url) => (await chrome.windows.create({ url, incognito: true })).id,
      url,
    );
  }

  /** Brings the page to the front and returns its tab's id. */
  async tabIdOf(page) {
    await page.bringToFront();
    return this.control.evaluate(
      async () => (await chrome.tabs.query({ active: true, currentWindow: true }))[0].id,
    );
  }
}
