import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { NO_SITE } from "../login/no-site.ts";
import { checkValid } from "../login/validate.ts";
import { SKIP_REASONS } from "./reasons.ts";
import { bytesOf, lines, read } from "./testing/files.ts";

const OTP = "otpauth://totp/Shop?secret=JBSWY3DPEHPK3PXP";
const SHOP = {
  origin: "https://shop.example",
  username: "reader",
  password: "s3cret",
  formActionOrigin: "",
  httpRealm: null,
};
const [JULY, JANUARY] = [Date.UTC(2023, 6, 4, 8, 30), Date.UTC(2024, 0, 31, 10)];
const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, bytesOf(content)])));

const FILES = [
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
    skipped: { 3: "NotALogin" },
  },
  {
    format: "1password-csv",
    file: lines(
      "Title,Url,Username,Password,OTPAuth,Favorite,Archived,Tags,Notes",
      `Shop,shop.example,reader,s3cret,${OTP},true,false,home,`,
    ),
    logins: [{ ...SHOP, totp: OTP, customFields: [{ name: "Tags", value: "home" }] }],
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
    skipped: { 3: "NotALogin" },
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
    skipped: { 4: "NotALogin" },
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
    skipped: { 4: "NotALogin" },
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
    skipped: { 3: "NotALogin", 4: "NotALogin" },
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
  {
    format: "bitwarden-json",
    file: {
      encrypted: false,
      folders: [{ id: "f", name: "Home" }],
      items: [
        {
          type: 1,
          name: "Shop",
          folderId: "f",
          creationDate: "2023-07-04T08:30:00.000Z",
          passwordHistory: [{ password: "older", lastUsedDate: "2024-01-31T10:00:00.000Z" }],
          fields: [{ name: "PIN", value: "0042", type: 1 }],
          login: {
            username: "reader",
            password: "s3cret",
            totp: OTP,
            uris: [
              { uri: "https://never.example", match: 5 },
              { uri: "shop.example" },
              { uri: "https://shop.test" },
            ],
          },
        },
        { type: 3, name: "Card" },
        { type: 1, deletedDate: "2024-01-31", login: { password: "p" } },
        { type: 1, login: { password: 7 } },
      ],
    },
    logins: [
      {
        ...SHOP,
        folder: "Home",
        totp: OTP,
        alsoOn: ["https://shop.test"],
        timeCreated: JULY,
        timePasswordChanged: JANUARY,
        history: [{ password: "older", time: JANUARY }],
        customFields: [
          { name: "Address", value: "https://never.example" },
          { name: "PIN", value: "0042", hidden: true },
        ],
      },
    ],
    skipped: { 2: "NotALogin", 3: "Deleted", 4: "PasswordNotText" },
  },
  {
    format: "1password-1pux",
    file: zip({
      "export.attributes": { version: 3 },
      "files/data.json": {},
      "export.data": {
        accounts: [
          {
            vaults: [
              {
                attrs: { name: "Home" },
                items: [
                  {
                    categoryUuid: "001",
                    createdAt: JULY / 1000,
                    overview: {
                      title: "Shop",
                      url: "https://shop.example",
                      urls: [{ url: "https://shop.example" }, { url: "https://shop.test" }],
                    },
                    details: {
                      notesPlain: "Hello",
                      loginFields: [
                        { designation: "username", value: "reader" },
                        { designation: "password", value: "s3cret" },
                        { name: "remember", fieldType: "C", value: "✓" },
                      ],
                      sections: [
                        {
                          fields: [
                            { title: "code", value: { totp: OTP } },
                            { title: "PIN", value: { concealed: "0042" } },
                          ],
                        },
                      ],
                      passwordHistory: [{ value: "older", time: JANUARY / 1000 }],
                    },
                  },
                  {
                    item: {
                      categoryUuid: "109",
                      overview: { title: "Router" },
                      details: {
                        sections: [
                          { fields: [{ id: "wireless_password", value: { concealed: "wifi key" } }] },
                        ],
                      },
                    },
                  },
                  {
                    categoryUuid: "003",
                    overview: { title: "Diary" },
                    details: { notesPlain: "Dear diary" },
                  },
                  { categoryUuid: "005", trashed: true, details: { password: "p" } },
                ],
              },
            ],
          },
        ],
      },
    }),
    logins: [
      {
        ...SHOP,
        totp: OTP,
        notes: "Hello",
        folder: "Home",
        timeCreated: JULY,
        alsoOn: ["https://shop.test"],
        history: [{ password: "older", time: JANUARY }],
        customFields: [{ name: "PIN", value: "0042", hidden: true }],
      },
      { origin: NO_SITE, title: "Router", password: "wifi key" },
    ],
    skipped: { 3: "NotALogin", 4: "Deleted" },
  },
  {
    format: "proton-pass-json",
    file: zip({
      "Proton Pass/data.json": {
        vaults: {
          v: {
            name: "Home",
            items: [
              {
                state: 1,
                data: {
                  type: "login",
                  metadata: { name: "Shop" },
                  content: { itemEmail: "reader", password: "s3cret", urls: ["https://shop.example"] },
                },
              },
              { state: 2, data: { type: "login", content: { password: "p" } } },
            ],
          },
        },
      },
    }),
    logins: [{ ...SHOP, folder: "Home" }],
    skipped: { 2: "Deleted" },
  },
  {
    format: "enpass-json",
    file: {
      items: [
        {
          category: "login",
          title: "Shop",
          fields: [
            { type: "email", value: "reader" },
            { type: "password", value: "s3cret" },
            { type: "url", value: "shop.example" },
          ],
        },
      ],
    },
    logins: [{ ...SHOP, title: "Shop" }],
  },
  {
    format: "firefox-json",
    file: [
      {
        guid: "g",
        hostname: "https://shop.example",
        formSubmitURL: "",
        httpRealm: null,
        username: "reader",
        password: "s3cret",
        timesUsed: 3,
        unheardOf: [1],
      },
      { hostname: "staff.example", formSubmitURL: null, httpRealm: "", password: "p" },
      { id: "gone", deleted: true },
      { hostname: "https://shop.example", password: "nul\0" },
    ],
    logins: [
      { ...SHOP, id: "g", timesUsed: 3, unheardOf: [1] },
      { origin: "https://staff.example", httpRealm: "", formActionOrigin: null },
    ],
    skipped: { 3: "Deleted", 4: "IllegalValue" },
  },
  {
    format: "json",
    file: {
      records: [
        {
          title: "Shop",
          login: "reader",
          password: "s3cret",
          login_url: "https://shop.example",
          custom_fields: { "$oneTimeCode::1": OTP },
          folders: [{ folder: "Home" }],
        },
      ],
    },
    logins: [{ ...SHOP, totp: OTP, folder: "Home" }],
  },
  {
    format: "xml",
    file: `<?xml version="1.0"?><passwordsafe delimiter="»"><entry><group>Home</group><title>Shop</title><username>reader</username>
      <password><![CDATA[s3cret]]></password><url>shop.example</url><notes>One»Two</notes><pwhistory><history_entries><history_entry>
      <changedx>2024-01-31T10:00:00</changedx><oldpassword>older</oldpassword></history_entry></history_entries></pwhistory></entry></passwordsafe>`,
    logins: [{ ...SHOP, folder: "Home", notes: "One\nTwo", history: [{ password: "older", time: JANUARY }] }],
  },
];

describe.each(FILES)("$format", ({ format, file, logins, skipped = {} }) => {
  test("is recognised by its content and read whole", async () => {
    const result = await read(file);
    expect(result).toMatchObject({ format, logins });
    for (const [index, login] of result.logins.entries()) {
      checkValid(login);
      // A further address lets a login fill there, so none may be made up.
      expect(login.alsoOn).toEqual(logins[index].alsoOn);
    }
    expect(result.skipped).toEqual(
      Object.entries(skipped).map(([row, code]) => ({ row: Number(row), reason: SKIP_REASONS[code] })),
    );
  });
});
