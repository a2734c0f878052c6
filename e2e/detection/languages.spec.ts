import { CHANGE, CODE, field, form, password, SIGN_IN, SIGN_UP, USERNAME_STEP } from "./markup.ts";
import { expect, inspect, test } from "./support.ts";

// Account name | password | sign in | sign up | current password | new password | forgot password | code | subscribe
const LANGUAGES = {
  en: "Username|Password|Log in|Create account|Current password|New password|Forgot your password?|Verification code|Subscribe",
  es: "Usuario|Contraseña|Iniciar sesión|Regístrate|Contraseña actual|Nueva contraseña|¿Olvidaste tu contraseña?|Código de verificación|Suscribirse",
  pt: "Usuário|Senha|Entrar|Cadastre-se|Senha atual|Nova senha|Esqueceu a senha?|Código de verificação|Assinar",
  fr: "Identifiant|Mot de passe|Se connecter|S’inscrire|Mot de passe actuel|Nouveau mot de passe|Mot de passe oublié ?|Code de vérification|S’abonner",
  de: "Benutzername|Passwort|Anmelden|Registrieren|Aktuelles Passwort|Neues Passwort|Passwort vergessen?|Bestätigungscode|Abonnieren",
  it: "Nome utente|Password|Accedi|Registrati|Password attuale|Nuova password|Password dimenticata?|Codice di verifica|Iscriviti",
  nl: "Gebruikersnaam|Wachtwoord|Inloggen|Account aanmaken|Huidig wachtwoord|Nieuw wachtwoord|Wachtwoord vergeten?|Verificatiecode|Abonneren",
  sv: "Användarnamn|Lösenord|Logga in|Skapa konto|Nuvarande lösenord|Nytt lösenord|Glömt lösenordet?|Verifieringskod|Prenumerera",
  da: "Brugernavn|Adgangskode|Log ind|Opret konto|Nuværende adgangskode|Ny adgangskode|Glemt adgangskode?|Bekræftelseskode|Abonner",
  no: "Brukernavn|Passord|Logg inn|Registrer deg|Nåværende passord|Nytt passord|Glemt passord?|Engangskode|Abonner",
  fi: "Käyttäjätunnus|Salasana|Kirjaudu sisään|Rekisteröidy|Nykyinen salasana|Uusi salasana|Unohditko salasanasi?|Vahvistuskoodi|Tilaa uutiskirje",
  pl: "Nazwa użytkownika|Hasło|Zaloguj się|Zarejestruj się|Obecne hasło|Nowe hasło|Nie pamiętasz hasła?|Kod weryfikacyjny|Subskrybuj",
  cs: "Uživatelské jméno|Heslo|Přihlásit se|Vytvořit účet|Současné heslo|Nové heslo|Zapomenuté heslo|Ověřovací kód|Přihlásit k odběru",
  ru: "Имя пользователя|Пароль|Войти|Зарегистрироваться|Текущий пароль|Новый пароль|Забыли пароль?|Код подтверждения|Подписаться",
  uk: "Ім’я користувача|Пароль|Увійти|Зареєструватися|Поточний пароль|Новий пароль|Забули пароль?|Код підтвердження|Підписатися",
  tr: "Kullanıcı adı|Şifre|GİRİŞ YAP|KAYIT OL|Mevcut şifre|Yeni şifre|Şifremi unuttum|Doğrulama kodu|Abone ol",
  ar: "اسم المستخدم|كلمة المرور|تسجيل الدخول|إنشاء حساب|كلمة المرور الحالية|كلمة المرور الجديدة|هل نسيت كلمة المرور؟|رمز التحقق|اشتراك",
  fa: "نام کاربری|رمز عبور|ورود|ثبت‌نام|رمز عبور فعلی|رمز عبور جدید|فراموشی رمز عبور|کد تایید|عضویت در خبرنامه",
  he: "שם משתמש|סיסמה|התחברות|הרשמה|סיסמה נוכחית|סיסמה חדשה|שכחת סיסמה?|קוד אימות|הרשמה לניוזלטר",
  hi: "उपयोगकर्ता नाम|पासवर्ड|लॉग इन करें|साइन अप करें|वर्तमान पासवर्ड|नया पासवर्ड|पासवर्ड भूल गए?|सत्यापन कोड|सदस्यता लें",
  id: "Nama pengguna|Kata sandi|Masuk|Daftar|Kata sandi saat ini|Kata sandi baru|Lupa kata sandi?|Kode verifikasi|Berlangganan",
  vi: "Tên đăng nhập|Mật khẩu|Đăng nhập|Đăng ký|Mật khẩu hiện tại|Mật khẩu mới|Quên mật khẩu?|Mã xác minh|Nhận bản tin",
  th: "ชื่อผู้ใช้|รหัสผ่าน|เข้าสู่ระบบ|สมัครสมาชิก|รหัสผ่านปัจจุบัน|รหัสผ่านใหม่|ลืมรหัสผ่าน|รหัสยืนยัน|รับข่าวสาร",
  zh: "用户名|密码|登 录|注 册|当前密码|新密码|忘记密码|短信验证码|订阅",
  "zh-Hant": "帳號|密碼|登入|註冊|舊密碼|新密碼|忘記密碼|驗證碼|訂閱",
  ja: "ユーザー名|パスワード|ログイン|新規登録|現在のパスワード|新しいパスワード|パスワードをお忘れの方|認証コード|購読する",
  ko: "아이디|비밀번호|로그인|회원가입|현재 비밀번호|새 비밀번호|비밀번호 찾기|인증 코드|구독하기",
};

for (const [language, words] of Object.entries(LANGUAGES)) {
  test(`tells forms apart by their words alone in ${language}`, async ({ tab }) => {
    const [user, secret, signIn, signUp, current, fresh, forgot, code, subscribe] = words.split("|");
    const name = field("name", user);
    const pages = {
      // The misleading attribute leaves the button's words to decide.
      signIn: form(signIn, name, password("secret", secret, 'autocomplete="new-password"')),
      signUp: form(signUp, name, password("secret", secret)),
      firstStep: form(signIn, name),
      change: form("OK", password("new", fresh), password("again", fresh), password("old", current)),
      reset: form("OK", password("new", fresh)),
      forgot: form("OK", `<h1>${forgot}</h1>`, field("name", user, 'autocomplete="username"')),
      code: form("OK", field("code", code)),
      newsletter: form(subscribe, field("name", "", 'type="email"')),
    };
    const found = {};
    for (const [kind, html] of Object.entries(pages)) found[kind] = await inspect(tab, html);
    expect(found).toEqual({
      signIn: [SIGN_IN],
      signUp: [SIGN_UP],
      firstStep: [USERNAME_STEP],
      change: [CHANGE],
      reset: ["reset-password: new-password=new"],
      forgot: [],
      code: [CODE],
      newsletter: [],
    });
  });
}

test("falls back on structure in a language it has no words for", async ({ tab }) => {
  const name = field("name", "Jina");
  const secret = password("secret", "Nenosiri");
  expect(await inspect(tab, form("Ingia", name, secret))).toEqual([SIGN_IN]);
  expect(await inspect(tab, form("Jisajili", name, secret, password("again", "Rudia")))).toEqual([
    `${SIGN_UP} new-password=again`,
  ]);
  const three = [password("old", "Zamani"), password("new", "Jipya"), password("again", "Rudia")];
  expect(await inspect(tab, form("Badilisha", ...three))).toEqual([CHANGE]);
});
