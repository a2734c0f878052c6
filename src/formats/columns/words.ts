/**
 * What people and programs call each column. Names are compared without case, accents, spaces or punctuation.
 * Where a file has two names of one list, the earlier one wins.
 */
export const COLUMN_NAMES = {
  password: `password, passwords, login password, passwd, pwd, pw, pass, passw, pword, psw, pswd, pwrd, pasword,
    passphrase, passwort, passwörter, kennwort, kennwörter, zugangspasswort, mot de passe, mots de passe, mdp, contraseña,
    contraseñas, contrasenya, clave de acceso, clave, senha, senhas, palavra-passe, palavra-chave, parola d'ordine,
    parola chiave, wachtwoord, paswoord, lösenord, adgangskode, kodeord, passord, salasana, lykilorð, hasło, haslo,
    heslo, geslo, lozinka, jelszó, parola, şifre, parool, parole, slaptažodis, κωδικός πρόσβασης, κωδικός,
    συνθηματικό, пароль, пароли, парола, лозинка, סיסמה, סיסמא, كلمة المرور, كلمة السر, رمز عبور, گذرواژه, पासवर्ड,
    পাসওয়ার্ড, รหัสผ่าน, mật khẩu, kata sandi, sandi, kata laluan, nenosiri, 密码, 密碼, 口令, 登录密码, パスワード,
    비밀번호, 암호, 패스워드`,
  /** The password only where no column is called one. */
  secret: `passcode, secret, access code, access key, secret key, secret word, pin, pin code, key, code, credential,
    zugangscode, geheimzahl, schlüssel, code secret, code d'accès, 暗証番号`,
  username: `username, usernames, login username, login name, user id, login id, logon name, logon id, sign-in name,
    sign-in id, screen name, user, login, logon, sign-in, usr, uname, userlogin, member id, member name, customer id,
    handle, benutzername, benutzer, nutzername, nutzer, anmeldename, benutzerkennung, kennung, anmeldung,
    nom d'utilisateur, nom utilisateur, utilisateur, identifiant, identifiants, pseudo, nombre de usuario, usuario,
    usuari, nome de usuário, nome de utilizador, nome do usuário, utilizador, nome utente, utente, gebruikersnaam,
    gebruiker, inlognaam, användarnamn, användare, brugernavn, bruger, brukernavn, bruker, käyttäjätunnus,
    käyttäjänimi, käyttäjä, tunnus, nazwa użytkownika, użytkownik, uživatelské jméno, uživatel, přihlašovací jméno,
    používateľské meno, používateľ, uporabniško ime, korisničko ime, korisnik, felhasználónév, felhasználó,
    nume de utilizator, nume utilizator, utilizator, kullanıcı adı, kullanıcı, kasutajanimi, όνομα χρήστη, χρήστης,
    имя пользователя, логин, пользователь, ім'я користувача, логін, користувач, потребителско име, потребител,
    שם משתמש, اسم المستخدم, نام کاربری, उपयोगकर्ता नाम, यूज़रनेम, ชื่อผู้ใช้, tên đăng nhập, tên người dùng,
    nama pengguna, pengguna, 用户名, 用戶名, 使用者名稱, 用户, 登录名, ユーザー名, ユーザ名, ユーザーID, ユーザID,
    ログインID, ログイン名, ユーザー, 사용자 이름, 사용자명, 사용자 ID, 사용자, 아이디`,
  email: `email, email address, mail, mail address, email id, e-mail-adresse, mailadresse, adresse e-mail, adresse mail,
    adresse électronique, courriel, correo, correo electrónico, endereço de e-mail, indirizzo email,
    posta elettronica, e-mailadres, e-post, e-postadress, sähköposti, adres e-mail, e-posta, электронная почта,
    эл. почта, почта, електронна пошта, דואר אלקטרוני, البريد الإلكتروني, ईमेल, อีเมล, 邮箱, 电子邮件, 電子郵件,
    メール, メールアドレス, 이메일`,
  /** A username, or beside one the entry's title. */
  account: `account, account name, accounts, acct, konto, kontoname, zugang, compte, cuenta, conta, účet, fiók, hesap,
    аккаунт, учётная запись, حساب, tài khoản, akun, 账号, 帐号, 帳號, 账户, 帳戶, アカウント, アカウント名, 계정`,
  /** A username or a row number. */
  id: `id, uid, identifier`,
  address: `url, urls, uri, uris, login uri, login url, web address, website address, site address, internet address,
    link, links, web link, hyperlink, hostname, host, origin, origin url, domain, domain name, login page,
    sign-in page, www, additional urls, password url, secret url,
    webadresse, internetadresse, adresse web, adresse du site, lien,
    dirección web, enlace, dominio, endereço web, indirizzo web, collegamento, webadres, webbadress, länk,
    nettadresse, verkko-osoite, adres www, adres strony, odkaz, webcím, bağlantı, web adresi, ссылка, веб-адрес,
    адрес сайта, посилання, קישור, رابط, الرابط, ลิงก์, liên kết, tautan, 网址, 網址, 链接, 連結, 域名, リンク, 링크,
    웹 주소, 사이트 주소`,
  /** An address or a name, cell by cell. */
  site: `website, websites, site, sites, web, web page, homepage, page, portal, server, service, app, application,
    platform, where, system, resource, webseite, internetseite, seite, dienst, anwendung, site web, site internet,
    page web, sitio web, sitio, página web, página, servicio, aplicación, lloc web, serviço, sito web, sito,
    servizio, webpagina, webbplats, webbsida, hemsida, sajt, tjänst, websted, hjemmeside, nettsted, nettside,
    verkkosivusto, verkkosivu, sivusto, palvelu, strona internetowa, strona www, strona, witryna, serwis,
    webová stránka, stránka, služba, weboldal, webhely, oldal, web sitesi, internet sitesi, ιστότοπος, ιστοσελίδα,
    сайт, веб-сайт, сервис, ресурс, уебсайт, אתר, الموقع, موقع, الموقع الإلكتروني, وب‌سایت, سایت, वेबसाइट, เว็บไซต์,
    trang web, situs web, situs, 网站, 網站, 站点, 平台, サイト, ウェブサイト, Webサイト, サービス, 웹사이트, 사이트`,
  /** On the web, of e-mail or of a house. */
  place: `address, location, adresse, dirección, endereço, indirizzo, adres, adress, adresa, osoite, cím, διεύθυνση,
    адрес, адреса, כתובת, địa chỉ, alamat, 地址, アドレス, 주소`,
  title: `title, name, item name, entry name, password name, secret name, display name, site name, website name,
    service name, app name, group/title, label, entry, item, what, company, provider, vendor, network,
    network name, ssid, device, titel, bezeichnung, anbieter, titre, nom, nom du site, intitulé, libellé, título, nombre,
    nome, titolo, naam, namn, navn, nimi, otsikko, tytuł, nazwa, název, názov, naziv, név, megnevezés, titlu, nume,
    denumire, başlık, ad, isim, τίτλος, όνομα, название, наименование, заголовок, имя, назва, име, כותרת, שם,
    العنوان, الاسم, عنوان, نام, शीर्षक, नाम, ชื่อ, tiêu đề, tên, judul, nama, 标题, 標題, 名称, 名稱, タイトル, 名前,
    サイト名, サービス名, 제목, 이름, 사이트명`,
  notes: `notes, note, notes plain, extra, comments, comment, remarks, remark, memo, details, info, information,
    additional info, more info, other info, notizen, notiz, bemerkung, bemerkungen, anmerkung, anmerkungen,
    kommentar, kommentare, hinweise, informationen, remarque, remarques, commentaire, commentaires, notas, nota,
    comentarios, comentario, observaciones, observações, anotações, commenti, notities, notitie, opmerking,
    opmerkingen, anteckningar, noter, notater, merknad, muistiinpanot, notatki, notatka, uwagi, komentarz, poznámka,
    poznámky, bilješke, megjegyzés, notițe, notlar, not, σημειώσεις, заметки, заметка, примечание, примечания,
    комментарий, нотатки, примітки, бележки, הערות, ملاحظات, یادداشت, नोट्स, टिप्पणी, หมายเหตุ, ghi chú, catatan,
    备注, 備註, 笔记, メモ, 備考, ノート, 메모, 비고`,
  /** Notes, or the title where nothing else is. */
  description: `description, desc, beschreibung, descripción, descrição, descrizione, omschrijving, beskrivning,
    beskrivelse, kuvaus, opis, popis, leírás, açıklama, описание, 描述, 说明, 説明, 설명`,
  totp: `totp, otp, otpauth, login totp, otp url, otp uri, totp uri, otp secret, totp secret, totp seed, totp key, 2fa,
    2fa secret, 2fa key, 2fa code, 2fa seed, mfa, mfa secret, two-factor, two-factor secret, twofa secret,
    one-time password, one-time code, one-time passwort, authenticator, authenticator key, tfc keeper,
    einmalpasswort`,
  folder: `folder, folders, folder name, grouping, group, group name, group tree, collections, collection, vault,
    category, categories, ordner, gruppe, kategorie, organisationseinheit, dossier, groupe, catégorie, carpeta, grupo,
    categoría, pasta, cartella, gruppo, map, groep, mapp, mappe, kategori, kansio, kategoria, grupa, složka, mappa,
    klasör, папка, группа, категория, 文件夹, 資料夾, 分组, 分类, フォルダ, フォルダー, カテゴリ, グループ, 폴더, 그룹`,
  timeCreated: `time created, created, create time, created at, created on, created time, created date, creation,
    creation time, creation date, date created, date added, added, ctime, ctimex, erstellt, erstellt am, créé le,
    date de création, creado, fecha de creación, создано, дата создания, 创建时间, 作成日`,
  timePasswordChanged: `time password changed, password changed, password last changed, password modified time,
    date password modified, pmtime, pmtimex, last changed, changed, last modified, modified, modify time, modified at,
    modified date, date modified, last modification, last modification time, lastmod, last updated, updated,
    updated at, geändert, geändert am, modifié le, modificado, изменено, 修改时间, 更新日`,
  timeLastUsed: `time last used, last used, date last used, last access, last access time, last accessed, last login,
    atime, atimex, zuletzt verwendet`,
  timesUsed: `times used, use count, usage count`,
  httpRealm: `http realm, realm`,
  formActionOrigin: `form action origin, form submit url`,
  usernameField: `username field, username element`,
  passwordField: `password field, password element`,
  guid: `guid`,
  earlierPassword: `old password, previous password, former password, last password, altes passwort,
    ancien mot de passe, contraseña anterior`,
  /** Several custom fields in one cell. */
  fields: `fields, custom fields, custom data`,
  /** Zoho Vault's username and password, as labelled lines. */
  labelledLines: `secret data`,
  kind: `type, item type, kind`,
  deleted: `deleted, trashed, is deleted, deleted date`,
  favourite: `favorite, favourite, fav, favorit, favori, favorito, starred, pinned`,
  archived: `archived, archived date`,
  reprompt: `reprompt`,
  tags: `tags, tag, labels, schlagwörter, étiquettes, etiquetas`,
  expires: `expires, expire, expire time, password expiry date, xtimex`,
  /** Another program's own settings, which say nothing about the login. */
  ignored: `icon, uuid, signon realm, secret type, rmtimex, password policy, password policy name,
    password expiry interval, dca, shift dca, protected, symbols`,
};

export type ColumnName = keyof typeof COLUMN_NAMES;

/** Words that may stand around a name without changing what it means: "My current password". */
export const FILLER = `my, your, the, our, current, new, saved, stored, main, primary, used, required, optional, text,
  value, of, for, to, as, with, or, and, mein, dein, ihr, aktuelles, neues, oder, mon, votre, le, actuel, nouveau, ou,
  mi, tu, su, actual, o`;

/** Words that make a column about a value rather than the value: "Password hint". */
export const ABOUT = `hint, reminder, question, answer, strength, score, length, policy, rule, rules, age, expiry,
  expires, expiration, expired, date, time, changed, change, updated, modified, reset, recovery, backup, history,
  confirm, confirmation, repeat, again, hash, hashed, encrypted, type, status, count, has, is, manager, old, previous,
  enabled, icon, logo, image, hinweis, datum, indice, pista`;

/** Custom fields with one of these in their name are masked. */
export const SECRET_NAME = new RegExp(
  [
    "pass",
    "pwd",
    "\\bpin\\b",
    "secret",
    "(?<!public )\\bkey\\b(?! (?:type|fingerprint|comment|index|generation))",
    "cv[cv]",
    "(?:security|door) code",
    "answer",
    "recovery",
    "token",
    "history",
    "\\b(?:ssn|iban|totp)\\b",
    "(?:card|cc|account|licen[cs]e|security|identification|document|verification) ?number",
  ].join("|"),
  "i",
);

/** An answer to the column's name, as under "2FA", rather than a value of it. */
export const YES_OR_NO =
  /^(?:y|n|x|yes|no|true|false|on|off|none|sms|app|e-?mail|enabled|disabled|ja|nein|oui|non|-)$/i;
