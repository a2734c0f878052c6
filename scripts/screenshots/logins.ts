const DAY = 86_400_000;

const login = (title: string, host: string, username: string, more: object = {}) => ({
  title,
  origin: `https://${host}`,
  formActionOrigin: "",
  username,
  password: `vT7-qk${title.length}R!mz4W-${host.length}hXe${title[0]}`,
  timesUsed: 20 + host.length,
  timeLastUsed: Date.now() - username.length * 0.1 * DAY,
  timeCreated: Date.now() - 400 * DAY,
  ...more,
});

/** Made up, with a weak and a reused password for the health page. */
export const LOGINS = [
  login("Mail", "accounts.mail.example", "reader@mail.example"),
  login("Work mail", "accounts.mail.example", "work-account@mail.example"),
  login("Bank", "online.bank.example", "40417726", {
    folder: "Money",
    totp: "JBSWY3DPEHPK3PXP",
    notes: "The branch asks for the memorable word by phone.",
    history: [{ password: "an earlier one", time: Date.now() - 90 * DAY }],
  }),
  login("Airline", "www.airline.example", "reader@mail.example"),
  login("Cloud storage", "drive.cloud.example", "reader@mail.example"),
  login("Energy", "my.energy.example", "reader@mail.example"),
  login("Forum", "forum.example", "night-reader", { password: "sunshine1" }),
  login("Library", "catalogue.library.example", "2200 4471"),
  login("Router", "router.example", "admin", { formActionOrigin: null, httpRealm: "Settings" }),
  login("Shop", "www.shop.example", "reader@mail.example", { password: "gT4$rw-9vQ!m2Lp" }),
  login("Trains", "tickets.trains.example", "reader@mail.example", { password: "gT4$rw-9vQ!m2Lp" }),
];

/** The card numbers are payment providers' test numbers. */
export const ITEMS = [
  { kind: "card", title: "Everyday", number: "4242424242424242", expiryMonth: 4, expiryYear: 2031 },
  { kind: "card", title: "Travel", number: "5555555555554444", expiryMonth: 9, expiryYear: 2030 },
  { kind: "identity", title: "Home", street: "12 Mill Lane", city: "Leeds", country: "GB" },
  { kind: "note", title: "Wi-Fi", folder: "Home", notes: "The guest network changes each month." },
];
