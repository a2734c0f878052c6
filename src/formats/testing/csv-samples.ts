import { NO_SITE } from "../../record/fields/no-site.ts";
import { lines, zip } from "./files.ts";
import { JANUARY, JULY, OTP, SHOP } from "./sample-values.ts";

/** Each program's CSV export, and what reading it should give. */
export const CSV_SAMPLES = [
  {
    format: "firefox-csv",
    file: lines(
      '"url","username","password","httpRealm","formActionOrigin","guid","timeCreated","timeLastUsed","timePasswordChanged"',
      `"https://shop.example","reader","s3cret",,"","{a}","${JULY}","${JANUARY}","${JULY}"`,
      '"https://any.example","reader","p","",,"{a}","1","2","3"',
      '"https://staff.example","reader","p","Staff","","{b}","1","2","3"',
      '"https://both.example","reader","p","Staff","https://both.example/in","{c}","1700000000","2","3"',
    ),
    logins: [
      { ...SHOP, id: "{a}", timeCreated: JULY, timeLastUsed: JANUARY, timePasswordChanged: JULY },
      { id: "", httpRealm: "", formActionOrigin: null, timeCreated: 1 },
      { id: "{b}", httpRealm: "Staff", formActionOrigin: null },
      { httpRealm: null, formActionOrigin: "https://both.example", timeCreated: 1_700_000_000_000 },
    ],
    repaired: { 5: "TargetRepaired" },
    excused: ["https://both.example/in"],
  },
  {
    format: "chrome-csv",
    file: lines(
      "name,url,username,password,note",
      'Shop,"https://shop.example/in?next=a,https://other.example",reader,s3cret,Hello',
      ",android://aGFzaA==@example.app/,reader,p",
      'Typed,"https://one.example,https://two.example",reader,p',
    ),
    logins: [
      { ...SHOP, title: "Shop", notes: "Hello" },
      { origin: "android://aGFzaA==@example.app/" },
      { origin: "https://one.example", alsoOn: ["https://two.example"] },
    ],
  },
  {
    format: "safari-csv",
    file: lines(
      "Title,URL,Username,Password,Notes,OTPAuth",
      `Shop,https://shop.example/,reader,s3cret,"One\r\nTwo",${OTP}`,
    ),
    logins: [{ ...SHOP, notes: "One\nTwo", totp: OTP }],
  },
  {
    format: "bitwarden-csv",
    file: lines(
      "folder,favorite,type,name,notes,fields,reprompt,login_uri,login_username,login_password,login_totp",
      'Home,1,login,Shop,,"PIN: 00: 42\nMotto: one\ntwo",0,"androidapp://example.app,https://shop.example,shop.test",reader,s3cret,JBSWY3DP',
      ",,note,Diary,Dear diary,,0,,,,",
    ),
    logins: [
      {
        ...SHOP,
        folder: "Home",
        totp: "JBSWY3DP",
        alsoOn: ["https://shop.test", "androidapp://example.app"],
        customFields: [
          { name: "PIN", value: "00: 42", hidden: true },
          { name: "Motto", value: "one\ntwo" },
        ],
      },
    ],
    items: [{ kind: "note", title: "Diary", notes: "Dear diary" }],
  },
  {
    format: "1password-csv",
    file: lines(
      "Title,Url,Username,Password,OTPAuth,Favorite,Archived,Tags,Notes",
      `Shop,shop.example,reader,s3cret,${OTP},true,false,home,`,
    ),
    logins: [{ ...SHOP, totp: OTP, favourite: true, tags: ["home"] }],
  },
  {
    format: "lastpass-csv",
    file: lines(
      "url,username,password,totp,extra,name,grouping,fav",
      "https://shop.example,reader,s3cret,JBSWY3DP,Hello,Shop,Home\\Shops,0",
      "http://sn,,,,Dear diary,Diary,,0",
      "http://,,a&amp;b,,,Safe,,0",
    ),
    logins: [
      { ...SHOP, notes: "Hello", folder: "Home/Shops" },
      { origin: NO_SITE, title: "Safe", password: "a&amp;b" },
    ],
    repaired: { 4: "MayBeEscaped" },
    items: [{ kind: "note", title: "Diary", notes: "Dear diary" }],
  },
  {
    format: "keepassxc-csv",
    file: lines(
      "Group,Title,Username,Password,URL,Notes,TOTP,Icon,Last Modified,Created",
      `Tresor/Home,Shop,reader,s3cret,https://shop.example,,${OTP},0,2024-01-31T10:00:00Z,2023-07-04T08:30:00Z`,
      "Tresor/Papierkorb/Old,Gone,reader,p,,,,0,,",
    ),
    logins: [{ ...SHOP, folder: "Home", timeCreated: JULY, timePasswordChanged: JANUARY }],
    skipped: { 3: "Deleted" },
    excused: ["Tresor/Home"],
  },
  {
    format: "proton-pass-csv",
    file: lines(
      "type,name,url,email,username,password,note,totp,createTime,modifyTime,vault",
      `login,Shop,"https://shop.example/, https://shop.test/",reader@mail.example,reader,s3cret,,,${JULY / 1000},${JANUARY / 1000},Home`,
      "login,Mail,https://mail.example,reader@mail.example,,p,,,,,Home",
      "alias,Hidden,,hidden@mail.example,,,,,,,Home",
    ),
    logins: [
      {
        ...SHOP,
        alsoOn: ["https://shop.test"],
        timeCreated: JULY,
        folder: "Home",
        customFields: [{ name: "email", value: "reader@mail.example" }],
      },
      { username: "reader@mail.example" },
    ],
    items: [{ kind: "account", username: "hidden@mail.example" }],
  },
  {
    format: "dashlane-csv",
    file: zip({
      "credentials.csv": lines(
        "username,username2,username3,title,password,note,url,category,otpUrl",
        `reader,second,,Shop,s3cret,,shop.example,Home,${OTP}`,
      ),
      "securenotes.csv": lines("title,note", "Diary,Dear diary"),
      "payments.csv": "",
      "wifi.csv": lines(
        "ssid,passphrase,name,note,hidden,encription_type",
        "attic,wifi key,Home network,,false,wpa2",
      ),
    }),
    logins: [
      { ...SHOP, totp: OTP, folder: "Home", customFields: [{ name: "username2", value: "second" }] },
      { origin: NO_SITE, title: "Home network", password: "wifi key" },
    ],
    items: [{ kind: "note", title: "Diary", notes: "Dear diary" }],
  },
  {
    format: "nordpass-csv",
    file: lines(
      "name,url,additional_urls,username,password,note,cardholdername,cardnumber,cvc,pin,folder,email,address1,type,custom_fields",
      'Shop,https://shop.example,"[""https://shop.test""]",reader,s3cret,,,,,,Home,,,password,"[{""type"":""text"",""label"":""Motto"",""value"":""one""}]"',
      "Home,,,,,,,,,,,,,folder,",
      "Card,,,,,,Holder,4111,123,9999,,,,credit_card,",
    ),
    logins: [{ ...SHOP, alsoOn: ["https://shop.test"], customFields: [{ name: "Motto", value: "one" }] }],
    items: [{ kind: "card", holder: "Holder", number: "4111", securityCode: "123" }],
    skipped: { 3: "Folder" },
  },
  {
    format: "roboform-csv",
    file: lines(
      "Name,Url,MatchUrl,Login,Pwd,Note,Folder,RfFieldsV2",
      'Shop,https://shop.example,https://shop.example,reader,s3cret,,/Home,"a,,,txt,1","b,,,txt,2"',
    ),
    logins: [{ ...SHOP, folder: "Home" }],
  },
  {
    format: "zoho-csv",
    file: lines(
      "Password Name,Description,Password URL,SecretData,Notes,CustomData,Tags,Classification,Favorite,TOTP,Folder Name",
      'Shop,,https://shop.example,"SecretType:Web Account\nUser Name:reader\nPassword: s3:cret \n",Hello,,,P,0,,Home',
    ),
    logins: [{ ...SHOP, password: " s3:cret ", title: "Shop", notes: "Hello", folder: "Home" }],
  },
  {
    format: "keeper-csv",
    file: lines(
      `Home\\Shops,Shop,reader,s3cret,https://shop.example,Hello,,TFC:Keeper,${OTP},Motto,one`,
      ",Safe,,1234,,,",
    ),
    logins: [
      { ...SHOP, folder: "Home/Shops", totp: OTP, customFields: [{ name: "Motto", value: "one" }] },
      { origin: NO_SITE },
    ],
  },
  {
    format: "enpass-csv",
    file: lines(
      '"Router","Username","admin","*Password","p","Motto","one"',
      '"Shop","Username","reader","E-mail","","*Password","s3cret","Website","https://shop.example","Hello"',
    ),
    logins: [
      { origin: NO_SITE, title: "Router", password: "p" },
      { ...SHOP, title: "Shop", notes: "Hello" },
    ],
  },
  {
    format: "keepass-csv",
    file: lines(
      '"Account","Login Name","Password","Web Site","Comments"',
      String.raw`"Shop","reader","a\\b\"","https://shop.example",""`,
    ),
    logins: [{ ...SHOP, title: "Shop", password: 'a\\b"' }],
    repaired: { 2: "BackslashesRead" },
  },
  {
    format: "keepass-csv",
    file: lines(
      '"Account","Login Name","Password","Web Site","Comments"',
      String.raw`"Shop","reader","a\\b\c""","https://shop.example",""`,
    ),
    logins: [{ ...SHOP, password: 'a\\\\b\\c"' }],
  },
  {
    format: "password-safe-csv",
    file: lines(
      "Group/Title\tUsername\tPassword\tURL\tCreated Time\tPassword Modified Time\tPassword Expiry Date\tNotes",
      'Home.shop»example\treader\ts3cret\thttps://shop.example\t2023/07/04 08:30:00\t2024/01/31 10:00:00\t\t"One»Two"',
    ),
    logins: [
      {
        ...SHOP,
        title: "shop.example",
        folder: "Home",
        notes: "One\nTwo",
        timeCreated: JULY,
        timePasswordChanged: JANUARY,
      },
    ],
  },
];
