/**
 * The words that express each idea, parted by white space. A word matches anywhere in a text, so a stem covers
 * its inflections. `_` stands for a gap between words, or for the start or end of the text. Case, accents and
 * punctuation are ignored, and `camelCase` counts as two words.
 */
export const WORDS = {
  signIn: `login _log_in logon _log_on signin_ _sign_in _log_me signon _sign_on _auth_ authenti _session unlock
sesión ingres acced acceso entrar acess sessão connexion connecte s_identifier anmeld einlog accesso inlog _logg
kirjaudu zalog logowan přihl belép bejelentk autentific prijav prisijung giriş oturum_aç masuk đăng_nhập
войти вход увійти вхід авториз σύνδεσ είσοδ دخول ورود התחבר כניסה लॉग साइन_इन เข้าสู่ระบบ
登录 登入 登錄 登陆 ログイン ログオン サインイン 로그인`,
  signUp: `signup _sign_up _sign_me_up signing_up register_ registr regist_ _reg_ _join creat get_started enrol
new_account new_user new_customer become_a open_account trial _crea_ crear criar cadastr regista inscri créer
erstell anlegen neukund iscriv aanmaken opret skapa _luo_ rekister rejestr załóż utwórz vytvoř regisztr kayıt
kaydol üye_ol oluştur daftar buat_akun đăng_ký регистр создать реєстр створити εγγραφ إنشاء ثبت_نام הרשמ הירשם
पंजी साइन_अप สมัคร ลงทะเบียน 注册 註冊 创建 登録 作成 가입`,
  already: `already registered returning welcome_back _ya_ _já_ déjà bereits schon _già _już zaten sudah _уже_
_вже_ 已有 すでに 이미_`,
  next: `next continu submit proceed _go_ _ok_ _enter_ _send siguiente enviar próxim avançar suivant valider envoyer
weiter senden avanti invia volgende doorgaan nästa neste næste fortsæt fortset jatka dalej pokrač další devam
ileri lanjut tiếp далее продол далі продовж التالي متابعة ادامه המשך הבא आगे जारी ถัดไป 下一步 继续 繼續 提交 次へ 続
다음 계속`,
  change: `change update _save _edit setting cambi guardar alterar salvar modifi enregistrer änder speicher wijzig
opslaan ändra _endre skift vaihda zmień zmian změn değiştir ubah _đổi измен смен змін сохран تغيير تغییر שינוי
बदल เปลี่ยน 修改 更改 変更 변경`,
  forgot: `forgot _lost trouble can_t_ olvid esquec oubli perdu vergess dimentic vergeten glöm glem unoh zapomn
pamiętasz elfelejt pamirš unut lupa _quên забыл забул забрав ξεχάσ نسيت فراموش שכח भूल ลืม 忘 찾기 잊`,
  reset: `reset recover retriev remind recuper restablec redefin réinitial zurücksetz reimpost herstel återställ
przypomn odzysk obnov sıfırla восстанов напомн віднов сброс استعادة بازیابی איפוס 找回 重置 再設定 재설정`,
  remember: `remember keep_me stay_ persist autolog auto_log cookie recordar recuérd mantener lembr manter souvenir
rester bleiben merken ricorda onthoud ihåg _husk muista pamięt pamat hatırla ingat _nhớ запомн запам чужой تذكر
بسپار זכור याद จดจำ 记住 記住 自动登 保持 次回 유지 저장`,
  terms: `terms agree accept consent privacy _tos_ términos acept termos aceit condition _agb_ akzept datenschutz
accett voorwaarden villkor vilkår regulamin souhlas kabul setuju đồng_ý соглас принима погодж أوافق תנאי शर्त
ยอมรับ 同意 規約 동의`,
  password: `passw _pass_ pwd _pw_ _psw passphrase passcode contraseña clave senha _passe_ kennwort wachtwoord lösenord
passord adgangskode salasana hasło hasła hesl jelsz parol lozink slaptaž şifre sandi mật_khẩu парол مرور رمز_عبور
گذرواژه סיסמ पासवर्ड รหัสผ่าน 密码 密碼 パスワード 비밀번호`,
  new: `_new_ newp choose creat _set_ _pick desired nuev _nova_ _crea_ elige nouve choisi _neu wähle nuov scegli
nieuw _kies _nytt_ _ny_ uusi _nowe _nové_ yeni baru _mới _нов придума جديد جدید חדש नया ใหม่ 新 设置 새_`,
  current: `curr _old existing _cur_ actual_ anterior atual_ antiga actuel ancien aktuell _altes bisherig attuale
vecchi huidig _oud nuvarande nåværende nuværende nykyinen obecne _stare současn mevcut _eski _lama_ saat_ini
hiện_tại текущ _стар поточн الحالي فعلی נוכחי वर्तमान ปัจจุบัน 当前 原密 旧 舊 現在 현재 기존`,
  confirm: `confirm _conf_ repeat again retype _re_ reenter verif _2_ repet repit wiederhol bestätig conferm ripeti
herhaal bevestig bekr upprepa gjenta gentag vahvista powtórz potwierd potvr znovu tekrar ulang konfirm _lại
xác_nhận повтор подтвер підтвер تأكيد تکرار אימות पुष्टि ยืนยัน 确认 確認 再 확인`,
  rules: `characters at_least minim strength uppercase caracter zeichen caratteri tekens tecken znak karakter символ
字符 文字以上 자_이상`,
  username: `user login _log_in logon _uid_ uname nick account acct member identifi _id_ handle alias usuario
utilisateur pseudo nutzer kunden utente gebruiker använda bruker bruger käyttäj użytkown uživatel felhasznál
kullanıcı pengguna tài_khoản đăng_nhập логин логін пользовател користувач χρήστη مستخدم کاربری משתמש उपयोगकर्ता
ผู้ใช้ 用户 账号 帐号 帳號 账户 ユーザ 아이디`,
  email: `mail correo courriel e_post sähköposti почт пошт بريد ایمیل דוא מייל ईमेल อีเมล 邮箱 郵件 信箱 メール 이메일`,
  phone: `phone mobil _tel_ telef celular móvil thoại телефон هاتف موبایل טלפון 手机 手機 電話 휴대`,
  personal: `first_name firstname _fname last_name lastname _lname surname full_name fullname real_name birth _dob_
gender street _city _zip postal postcode country company apellido nacimiento sobrenome nascimento prénom
naissance vorname nachname geburt cognome nascita voornaam achternaam förnamn efternamn etternavn sukunimi _imię
nazwisko příjmení soyad фамил рожден прізвище город 姓 生日 生年`,
  search: `search _q_ query keyword filter busca búsq pesquis recherch _such cerca zoek _sök _søk _haku szukaj hled
_ara_ _cari _tìm_ поиск найти пошук بحث جستجو חיפוש खोज ค้นหา 搜 検索 검색`,
  message: `newsletter subscri mailing contact comment feedback message invit coupon promo boletín suscr assinar abonn
nieuwsbrief nyhetsbrev uutiskirje odběr bülten langganan подпис рассылк підпис اشتراك خبرنامه 订阅 訂閱 購読 구독`,
  captcha: `captcha kaptcha image picture robot _bild картинк капч 图形 图片 画像 자동입력`,
  secret: `cvv cvc _csc_ _cvn card_num cardnum card_code card_sec card_verif credit_card _cc_ expir _ssn social_sec
tax_id routing answer question maiden api_key apikey secret_key tarjeta cartão prüfnummer cryptogramme
respuesta resposta réponse antwort risposta odpowied ответ 答 安全码`,
  code: `code token _pin_ código codice _kod koodi _mã_ код رمز کد קוד कोड รหัส 码 碼 コード 코드 번호`,
  oneTime: `_otp totp one_time onetime 2_fa 2fa _mfa _tfa two_f twof two_step 2_step authenticator einmal одноразов
动态 ワンタイム`,
  verify: `verif authenti _auth_ _sms digit bestätigung weryfik ověř doğrulama _xác_ подтвержд підтвердж смс تحقق تایید
אימות सत्यापन ยืนยัน 验证 驗證 認証 確認 인증`,
  provider: `google facebook apple twitter github microsoft passkey _sso_`,
  aside: `show hide reveal toggle _eye visib cancel close _back_ clear help refresh reload _check_ generat upload
mostrar afficher anzeigen показать 显示 表示`,
};

export type Idea = keyof typeof WORDS;
