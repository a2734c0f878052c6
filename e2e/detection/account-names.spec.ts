import { checkbox, field, form, link, NAME, PASSWORD, password, SIGN_IN, USERNAME_STEP } from "./markup.ts";
import { expectBest, test } from "./support.ts";

const DIGITS = 'type="tel" inputmode="numeric"';

// Account number | secret | button
const BANKS = [
  "Card number|Password|Sign in",
  "Debit card number|PIN|Continue",
  "Client card or username|Password|Next",
  "Customer registration number|Security number|Log on",
  "Account #|Access code|Submit",
  "Member no.|Passcode|Go",
  "Social Security number or user ID|PIN|Enter",
  "Kontonummer|PIN|Anmelden",
  "Teilnehmernummer|Online-PIN|Weiter",
  "Numéro client|Code secret|Valider",
  "Numéro de carte|Code confidentiel|Accéder à mes comptes",
  "Número de tarjeta|Clave de la tarjeta|Continuar",
  "NIF|Clave de acceso|Entrar",
  "CPF|Senha do cartão|Acessar",
  "Codice titolare|Codice PIN|Entra",
  "Rekeningnummer|Toegangscode|Verder",
  "Personnummer|Personlig kod|Logga in",
  "Numer klienta|Hasło|Dalej",
  "Müşteri numarası|Şifre|Devam",
  "Номер карты|Пароль|Продолжить",
  "رقم البطاقة|الرقم السري|دخول",
  "卡号|查询密码|登录",
  "お客様番号|暗証番号|次へ",
  "고객번호|비밀번호|확인",
].map((words) => words.split("|"));

test("a card, account or customer number is the account name", async ({ tab }) => {
  for (const [number, secret, button] of BANKS) {
    const pages = {
      [number]: form(button, field("name", number), password("secret", secret)),
      [`${number}, in digits`]: form(
        button,
        field("name", number, `${DIGITS} maxlength="8"`),
        password("secret", secret, 'inputmode="numeric" maxlength="6"'),
      ),
    };
    await expectBest(tab, pages, SIGN_IN);
    await expectBest(
      tab,
      { [`${number}, alone`]: form("Log in", field("name", number, DIGITS)) },
      USERNAME_STEP,
    );
  }
});

test("a bank's ways of keeping browsers out do not hide its sign-in", async ({ tab }) => {
  const pages = {
    "a number marked as a card's": form(
      "Sign in",
      field("name", "Card number", 'autocomplete="cc-number"'),
      PASSWORD,
    ),
    "a masked number": form("Sign in", password("name", "Card number"), PASSWORD),
    "a masked user ID": form("Continue", password("name", "User ID", 'name="userid"'), PASSWORD),
    "fields marked as codes": form(
      "Submit",
      field("name", "Customer ID", 'autocomplete="one-time-code"'),
      password("secret", "Password", 'autocomplete="one-time-code"'),
    ),
    "a nickname for the card": form(
      "Sign in",
      field("name", "Card number"),
      checkbox("Remember my card"),
      field("x", "Description (optional)"),
      PASSWORD,
    ),
    "a birthday too": form(
      "Continue",
      field("name", "Customer number"),
      field("x", "Date of birth"),
      password("secret", "PIN"),
    ),
    "a decoy before the password": form("Log in", NAME, password("x", "", 'name="fake_password"'), PASSWORD),
    "a decoy after the password": form(
      "Log in",
      NAME,
      password("secret", "Password", 'name="password"'),
      password("x", "", 'name="password_dummy"'),
    ),
    "decoys that the keyboard skips": form(
      "Log in",
      field("x", "", 'name="username" tabindex="-1"'),
      password("y", "", 'name="password" tabindex="-1"'),
      field("name", "Client number"),
      PASSWORD,
    ),
  };
  await expectBest(tab, pages, SIGN_IN);
});

test("a card's number and secret are no sign-in elsewhere", async ({ tab }) => {
  const card = field("x", "Card number");
  const pages = {
    "a payment": form("Pay now", card, field("y", "Expiry"), password("z", "Security code")),
    "a payment with a PIN": form("Continue", card, field("y", "Expiry date"), password("z", "Card PIN")),
    "a gift card": form("Apply", field("x", "Gift card number"), password("y", "PIN")),
    "a balance": form("Check balance", card, password("y", "PIN")),
    "a card alone": form("Continue", card),
    "a transfer": form(
      "Continue",
      field("x", "Account number"),
      field("y", "Sort code"),
      field("z", "Amount"),
    ),
    "a direct debit": form("Continue", field("x", "Routing number"), password("y", "Account number")),
    "an account number twice": form(
      "Continue",
      password("x", "Account number"),
      password("y", "Confirm account number"),
    ),
    "an enrolment": form("Enroll", card, password("y", "Choose a password"), password("z", "Repeat it")),
  };
  await expectBest(tab, pages, null);
});

// Third field | account name | password | button
const THREE_FIELDS = [
  "Company ID|User ID|Password|Submit",
  "Customer ID|User ID|Password|Continue",
  "Account ID or alias|User name|Password|Sign in",
  "Account number|Email|Password|Submit",
  "Client code|Username|Password|Go",
  "Domain|Login|Password|OK",
  "Company name|Email|Password|Log in",
  "Organization|Employee number|Password|Enter",
  "Branch code|Account number|PIN|Continue",
  "Last name|Membership number|PIN|Continue",
  "Mandant|Benutzer|Kennwort|OK",
  "Filiale|Kontonummer|PIN|Weiter",
  "Code société|Identifiant|Mot de passe|Valider",
  "RUT empresa|RUT usuario|Clave|Continuar",
  "Agência|Conta|Senha|Continuar",
  "Codice azienda|Codice utente|Password|Invia",
  "Bedrijfscode|Gebruikersnaam|Wachtwoord|Verder",
  "Организация|Логин|Пароль|Далее",
  "企業ID|ユーザーID|パスワード|送信",
  "公司代码|用户名|密码|确定",
  "회사코드|아이디|비밀번호|확인",
].map((words) => words.split("|"));

test("a company, branch or domain is told from the account name, wherever it stands", async ({ tab }) => {
  for (const [third, user, secret, button] of THREE_FIELDS) {
    const [other, name, pass] = [field("x", third), field("name", user), password("secret", secret)];
    const pages = {
      [`${third} first`]: form(button, other, name, pass),
      [`${third} second`]: form(button, name, other, pass),
      [`${third} last`]: form(button, name, pass, other),
    };
    await expectBest(tab, pages, SIGN_IN);
  }
});

test("a third field is known by its name alone, or by the name that was saved", async ({ tab }) => {
  const named = (user, third) =>
    form("Log in", field("name", "", `name="${user}"`), field("x", "", `name="${third}"`), PASSWORD);
  const pages = {
    company: named("userId", "companyId"),
    "a shared prefix": named("login[user]", "login[domain]"),
    "a long prefix": named("ctl00$LoginUser$UserName", "ctl00$LoginUser$ClientCode"),
  };
  await expectBest(tab, pages, SIGN_IN);
  const fieldNames = [{ username: "f1", password: "" }];
  await expectBest(tab, { saved: named("f1", "f2") }, SIGN_IN, { hasLogin: true, fieldNames });
});

test("a sign-up that asks for a company is no sign-in", async ({ tab }) => {
  const company = field("x", "Company name");
  const pages = {
    "a neutral button": form("Continue", company, NAME, PASSWORD),
    "a trial": form("Start my trial", field("x", "Workspace"), NAME, PASSWORD),
    "terms to accept": form("Next", field("x", "Domain"), NAME, PASSWORD, checkbox("I agree to the terms")),
    "a way to sign in instead": `<form>${field("x", "Organization")}${NAME}${PASSWORD}<button>Continue</button>
      Already a customer? ${link("Sign in")}</form>`,
  };
  await expectBest(tab, pages, null);
});
