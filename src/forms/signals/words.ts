/**
 * The words that express each idea, parted by white space. A word matches anywhere in a text, so a stem covers
 * its inflections. `_` stands for a gap between words, or for the start or end of the text. Case, accents and
 * punctuation are ignored, and `camelCase` counts as two words.
 */
export const WORDS = {
  signIn: `login _log_in logon _log_on signin_ _sign_in _log_me signon _sign_on _auth_ authenti _session
unlock sesión ingres acced acceso entrar acess sessão connexion connecte s_identifier anmeld accesso inlog
_logg kirjaudu zalog logowan přihl belép bejelentk autentific prijav prisijung giriş oturum_aç masuk
đăng_nhập войти вход увійти вхід авториз σύνδεσ دخول ورود התחבר כניסה लॉग साइन_इन เข้าสู่ระบบ 登录 登_录 登入 登錄
登陆 ログイン ログオン サインイン 로그인`,
  signUp: `signup _sign_up signing_up register_ registr regist_ _reg_ _join creat get_started enrol
new_account new_user become_a open_account _trial _crea_ crear criar cadastr regista inscri créer erstell
anlegen neukund iscriv aanmaken opret skapa _luo_ rekister rejestr załóż utwórz vytvoř regisztr kayıt
üye_ol oluştur daftar buat_akun đăng_ký регистр создать реєстр εγγραφ إنشاء ثبت_نام הרשמ הירשם पंजी साइन_अप
สมัคร ลงทะเบียน 注册 注_册 註冊 创建 登録 作成 가입`,
  already: `already registered returning welcome_back _ya_ _já_ déjà bereits schon _già _już _уже_ 已有 すでに
이미_`,
  next: `next continu submit proceed _go_ _ok_ _enter_ _send siguiente enviar próxim avançar suivant
valider envoyer weiter senden avanti invia volgende nästa neste næste jatka далі dalej pokrač další devam ileri lanjut tiếp далее продол
التالي متابعة ادامه המשך הבא ถัดไป 下一步 继续 繼續 提交 送出 次へ 続 다음 계속`,
  change: `change update _save _edit setting cambi guardar alterar salvar modifi enregistrer änder speicher
wijzig opslaan ändra _endre vaihda змін zmień zmian změn değiştir ubah _đổi измен смен сохран تغيير تغییر 修改 更改 変更 변경`,
  forgot: `forgot _lost trouble can_t_ olvid esquec oubli perdu vergess dimentic vergeten glöm glem unoh
zapom pamiętasz unut lupa _quên забыл забул забрав نسيت فراموش שכח भूल ลืม 忘 찾기 잊`,
  reset: `reset recover retriev remind recuper restablec redefin réinitial zurücksetz reimpost herstel
återställ przypomn odzysk obnov sıfırla восстанов віднов сброс استعادة بازیابی איפוס 找回 重置 再設定 재설정`,
  remember: `remember keep_me stay_ persist autolog cookie recordar recuérd mantener lembr manter souvenir
rester bleiben merken ricorda pamięt pamat _nhớ запомн запам تذكر זכור 记住 記住 自动登 保持 次回
유지 저장`,
  terms: `terms agree accept consent privacy _tos_ términos acept termos aceit condition _agb_ akzept
datenschutz voorwaarden regulamin соглас принима أوافق 同意 規約 동의`,
  password: `passw _pass_ pwd _pw_ passphrase passcode contraseña clave senha _passe_ kennwort wachtwoord
lösenord passord adgangskode salasana hasło hasła hesl jelsz parol lozink slaptaž şifre sandi mật_khẩu
парол مرور رمز_عبور گذرواژه סיסמ पासवर्ड รหัสผ่าน 密码 密碼 パスワード 비밀번호`,
  new: `_new_ newp choose creat _set_ _pick desired nuev _nova_ _crea_ elige nouve choisi _neu wähle nuov
scegli nieuw _nytt_ _ny_ uusi _nowe _nové_ yeni baru _mới _нов придума جديد جدید חדש नया ใหม่ 新 设置 새_`,
  current: `curr _old existing _cur_ actual_ anterior atual_ antiga actuel ancien aktuell _altes bisherig
attuale vecchi huidig _oud nuvarande nåværende nuværende nykyinen obecne _stare současn mevcut _eski _lama_
saat_ini hiện_tại текущ _стар поточн الحالي فعلی נוכחי वर्तमान ปัจจุบัน 当前 原密 旧 舊 現在 현재 기존`,
  confirm: `confirm _conf_ repeat again retype _re_ reenter verif _2_ repet repit wiederhol bestätig
conferm ripeti herhaal bevestig bekr powtórz potwierd potvr znovu tekrar ulang konfirm _lại
xác_nhận повтор подтвер підтвер تأكيد אימות ยืนยัน 确认 確認 再 확인`,
  rules: `characters at_least minim strength caracter zeichen znak karakter символ 字符`,
  username: `user login _log_in logon uname nick account acct member identifi _id_ handle alias usuario
utilisateur pseudo nutzer kunden utente gebruiker använda bruker bruger käyttäj użytkown uživatel kullanıcı
pengguna tài_khoản đăng_nhập логин логін пользовател користувач مستخدم کاربری משתמש उपयोगकर्ता ผู้ใช้ 用户 账号
帐号 帳號 账户 ユーザ 아이디`,
  email: `mail correo courriel e_post почт пошт بريد ایمیل דוא מייל ईमेल อีเมล 邮箱 郵件 信箱 メール 이메일`,
  phone: `phone mobil _tel_ telef celular móvil thoại телефон هاتف موبایل טלפון 手机 手機 電話 휴대`,
  personal: `first_name firstname _fname last_name lastname _lname surname full_name fullname birth _dob_
gender street _city _zip postal postcode country company apellido nacimiento sobrenome prénom naissance
vorname nachname geburt фамил рожден 姓 生日 生年`,
  search: `search _q_ query keyword filter busca búsq pesquis recherch _such cerca zoek szukaj hled
_cari _tìm_ поиск найти пошук بحث جستجو 搜 検索 검색`,
  message: `newsletter subscri mailing contact comment message invit coupon promo suscr assinar abonn
prenumer nieuwsbrief uutiskirje odběr bülten langganan bản_tin подпис рассылк підпис اشتراك خبرنامه ניוזלטר
ข่าวสาร 订阅 訂閱 購読 구독`,
  captcha: `captcha kaptcha image picture robot _bild капч 图形 图片 画像`,
  secret: `cvv cvc _csc_ _cvn card_num card_code credit_card _cc_ expir _ssn social_sec tax_id routing maiden answer question
api_key secret_key tarjeta cartão respuesta resposta réponse antwort ответ 答 安全码`,
  securityCode: `security_code _de_segur _de_sécur sicherheitscode _di_sicur`,
  code: `code token _pin_ código codice kod koodi _mã_ код رمز کد קוד कोड รหัส 码 碼 コード 코드 번호`,
  oneTime: `_otp totp engangs one_time onetime 2_fa 2fa _mfa _tfa two_f twof two_step 2_step authenticator
einmalp einmalk одноразов 动态 ワンタイム`,
  verify: `verif authenti _auth_ _sms digit bestätigung bekræft vahvist weryfik ověř doğrulama _xác_
подтвержд підтвердж смс تحقق تایید אימות सत्यापन ยืนยัน 验证 驗證 認証 確認 인증`,
  provider: `google facebook apple github passkey _sso_`,
  aside: `show hide reveal toggle _eye visib cancel close _back_ clear help refresh availab availab generat upload
mostrar показать 显示 表示`,
};

export type Idea = keyof typeof WORDS;
