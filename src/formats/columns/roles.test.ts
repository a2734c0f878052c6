import { expect, test } from "vitest";
import { NO_SITE } from "../../record/fields/no-site.ts";
import { REPAIR_REASONS } from "../drafts/reasons.ts";
import { surveyImport } from "../read.ts";
import { bytesOf, lines, read, refusalOf } from "../testing/files.ts";
import { fold } from "./names.ts";
import { COLUMN_NAMES } from "./words.ts";

const SHOP = { origin: "https://shop.example", username: "reader", password: "s3cret" };
const only = async (...rows) => (await read(lines(...rows))).logins[0];

test.each([
  "Web Site,Login Name,Password",
  "WEBSITE URL,User-ID,PWD",
  "Site address,E-mail address,Pass phrase",
  "Link to the site,Username / email,My current password",
  "Login URL,Login,Login password",
  "login_page,account_name,pass_word",
  "Address,Account,Passcode",
  "Where,Who,Secret",
  "URL (required),Sign in with,Password (case sensitive)",
  "Website*,User name:,Password *",
  "Webseite,Benutzername,Passwort",
  "Internetadresse,Benutzername oder E-Mail,Bankpasswort",
  "Adresse du site,Nom d’utilisateur,Mot de passe",
  "Sitio web,Correo electrónico,CONTRASEÑA",
  "Endereço,Usuário,Senha",
  "Sito,Nome utente,Password",
  "Webadres,Gebruikersnaam,Wachtwoord",
  "Strona,Nazwa użytkownika,Hasło",
  "Site,KULLANICI ADI,ŞİFRE",
  "Адрес сайта,Логин,Пароль",
  "网站地址,用户名,登录密码",
  "ＵＲＬ,ログインＩＤ,パスワード",
  "사이트,아이디,비밀번호",
  "الموقع,اسم المستخدم,كلمة المرور",
  "url,ID,pw",
])("reads the header %s", async (header) => {
  expect(await only(header, "shop.example,reader,s3cret")).toMatchObject(SHOP);
});

test("no name stands in two lists", () => {
  const names = Object.values(COLUMN_NAMES).flatMap((list) => [...new Set(list.split(",").map(fold))]);
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});

test("a column about the password is not the password", async () => {
  const login = await only(
    "Password hint,Old password,Password (old),Password strength,New password,Password changed,Site,User",
    "pet,older,oldest,weak,s3cret,2024-01-31,shop.example,reader",
  );
  expect(login).toMatchObject({
    ...SHOP,
    history: [{ password: "older" }],
    timePasswordChanged: Date.UTC(2024, 0, 31),
  });
  expect(login.customFields.map(({ value }) => value)).toEqual(["pet", "oldest", "weak"]);
});

test.each([
  ["Account,Login,Password", "Shop,reader,p", { title: "Shop", username: "reader" }],
  [
    "Account,Email,Password",
    "Shop,reader@mail.example,p",
    { title: "Shop", username: "reader@mail.example" },
  ],
  [
    "Service,Account,Password",
    "Video club,reader,p",
    { title: "Video club", username: "reader", origin: NO_SITE },
  ],
  ["Website,User,Password", "Shop,reader,p", { title: "Shop", origin: NO_SITE }],
  ["Site,Name,Password", "shop.example,reader@mail.example,p", { username: "reader@mail.example" }],
  ["ID,Site,User,Password", "1,shop.example,reader,p", { username: "reader" }],
  [
    "Login,User,Password",
    "https://shop.example,reader,p",
    { origin: "https://shop.example", username: "reader" },
  ],
  [
    "Name,Address,User,Password",
    "Safe,1 High Street,,p",
    { origin: NO_SITE, customFields: [{ value: "1 High Street" }] },
  ],
  ["Description,PIN", "Bicycle lock,0042", { title: "Bicycle lock", password: "0042" }],
  ["URL,User,Password,2FA", "shop.example,reader,p,yes", { customFields: [{ name: "2FA", value: "yes" }] }],
  ["URL,URL 2,User,Password", "shop.example,shop.test,reader,p", { alsoOn: ["https://shop.test"] }],
  [
    "URL,User,Password,",
    "shop.example,reader,p,stray",
    { customFields: [{ name: "Column 4", value: "stray" }] },
  ],
])("tells %s by its values", async (header, row, expected) => {
  expect(await only(header, row)).toMatchObject(expected);
});

test("says so when it guessed the username's column", async () => {
  const { repaired } = await read(lines("URL,Moniker,Password", "https://shop.example,reader,s3cret"));
  expect(repaired).toEqual([{ row: 2, reason: REPAIR_REASONS.UsernameGuessed }]);
});

test.each([
  ["no header", "shop.example,reader,s3cret"],
  ["unknown words", "A,B,C\nshop.example,reader,s3cret"],
  ["no password column", "URL,User,Magic\nshop.example,reader,s3cret"],
  ["only a question about the password", "URL,User,Password protected?\nshop.example,reader,yes"],
  ["two passwords", "URL,Admin password,Guest password\nshop.example,one,two"],
  ["two possible usernames", "URL,Foo,Bar,Password\nshop.example,one,two,s3cret"],
])("asks about a table with %s", async (_, text) => {
  expect(await refusalOf(text)).toBe("UnclearColumns");
});

test("reads columns as the user maps them, with or without a header", async () => {
  const text = lines("s3cret;shop.example;reader;x", "other;shop.test;reader;y");
  expect(await surveyImport(bytesOf(text))).toMatchObject({
    hasHeader: false,
    firstRows: [{ length: 4 }, { length: 4 }],
  });
  const roles = ["password", "address", "username", "ignored"];
  expect((await read(text, { columns: { roles, hasHeader: false } })).logins).toMatchObject([
    SHOP,
    { password: "other" },
  ]);
  expect((await read(`A;B;C;D\n${text}`, { columns: { roles, hasHeader: true } })).logins).toHaveLength(2);
});
