import { expect } from "vitest";
import { migrationAddress } from "../../totp/testing/migration.ts";
import { lines, zip } from "./files.ts";
import { CARD, OTP, PERSON, SHOP } from "./sample-values.ts";

const quoted = (text) => `"${text.replaceAll('"', '""')}"`;
const typedNote = (name, ...fields) => `http://sn,,,,${quoted(fields.join("\n"))},${name},,0`;
const PEM =
  "-----BEGIN RSA PRIVATE KEY-----\nProc-Type: 4,ENCRYPTED\n\nPRIVATEPART\n-----END RSA PRIVATE KEY-----";
const MIGRATION = migrationAddress([{ secret: "Hello!there", name: "reader", issuer: "Shop" }]);

/** Tables that hold more than logins, and what reading them should give. */
export const CSV_KINDS_SAMPLES = [
  {
    format: "lastpass-csv",
    file: lines(
      "url,username,password,totp,extra,name,grouping,fav",
      "https://shop.example/in,reader,s3cret,,,Shop,,1",
      "http://group,,,,,,Empty folder,0",
      typedNote(
        "Everyday",
        "NoteType:Credit Card",
        "Language:en-US",
        "Name on Card:A Reader",
        "Type:Visa",
        `Number:${CARD.number}`,
        "Security Code:737",
        "Start Date:,",
        "Expiration Date:April,2031",
        "Notes:One\nTwo: three",
      ),
      typedNote(
        "Me",
        "NoteType:Address",
        "First Name:Avid",
        "Last Name:Reader",
        "Address 1:1 Mill Lane",
        "City / Town:Leeds",
        'Phone:{"num":"0113","ext":"","cc3l":"USA"}',
        "Notes:",
      ),
      typedNote("Deploy", "NoteType:SSH Key", `Private Key:${PEM}`, "Hostname:box.example", "Notes:"),
    ),
    logins: [{ ...SHOP, url: "https://shop.example/in", favourite: true }],
    items: [
      { ...CARD, notes: "One\nTwo: three" },
      { ...PERSON, phone: "0113" },
      { kind: "note", title: "Deploy" },
    ],
    skipped: { 3: "Folder" },
    masked: [PEM],
    // The labels of a card's and an identity's own fields, and the month as a word.
    labels:
      "credit card name on security code start date expiration april address first last city town phone",
  },
  {
    format: "dashlane-csv",
    file: zip({
      "securenotes.csv": lines("title,note,category", "Diary,Dear diary,Home"),
      "payments.csv": lines(
        "type,account_name,account_holder,cc_number,code,expiration_month,expiration_year,routing_number,account_number,country,issuing_bank,note,name",
        `payment_card,A Reader,,${CARD.number},737,04,2031,,,GB,Mill Bank,Contactless,Everyday`,
        "bank,Savings,A Reader,,,,,110011,5566,GB,Mill Bank,,",
      ),
      "ids.csv": lines(
        "type,number,name,issue_date,expiration_date,place_of_issue,state",
        "passport,P4455,Avid Reader,2021-2-3,2031-2-3,Durham,",
      ),
      "personalInfo.csv": lines(
        "type,title,first_name,last_name,email,item_name,phone_number,address,city,address_door_code,job_title",
        "name,MS,Avid,Reader,,,,,,,",
        "email,,,,avid@mail.example,Private mail,,,,,",
        "address,,,,,Cottage,,1 Mill Lane,Leeds,4040,",
        "company,,,,,Pageturners,,,,,Editor",
        "address,,,,,Office,,9 Dock Road,Hull,,",
      ),
    }),
    logins: [],
    items: [
      { kind: "note", notes: "Dear diary", folder: "Home" },
      { ...CARD, title: "Everyday", notes: "Contactless" },
      { kind: "note", title: "Savings" },
      { kind: "note", title: "Passport", expires: Date.UTC(2031, 1, 3) },
      { ...PERSON, title: "Avid Reader", email: "avid@mail.example", organization: "Pageturners" },
      { kind: "identity", title: "Office", city: "Hull" },
    ],
    masked: ["5566", "P4455", "4040"],
  },
  {
    format: "nordpass-csv",
    file: lines(
      "name,url,username,password,note,cardholdername,cardnumber,cvc,expirydate,zipcode,folder,full_name,phone_number,email,address1,city",
      `Everyday,,,,,A Reader,${CARD.number},737,04/2031,LS1,Home,,,,,`,
      "Me,,,,,,,,,LS1,,Avid Reader,0113,avid@mail.example,1 Mill Lane,Leeds",
      "Diary,,,,Dear diary,,,,,,,,,,,",
      "Home,,,,,,,,,,,,,,,",
    ),
    logins: [],
    items: [
      CARD,
      { ...PERSON, postalCode: "LS1", email: "avid@mail.example" },
      { kind: "note", notes: "Dear diary" },
    ],
    skipped: { 5: "Folder" },
  },
  {
    format: "proton-pass-csv",
    file: lines(
      "type,name,url,autofillUrls,email,username,password,note,totp,createTime,modifyTime,vault",
      `login,Shop,,${quoted('[{"url":"https://shop.example/in","mode":3}]')},,reader,s3cret,,,,,Home`,
      `creditCard,Everyday,,,,,,${quoted(JSON.stringify({ cardholderName: "A Reader", number: CARD.number, verificationNumber: "737", expirationDate: "2031-04", pin: "9021", note: "Contactless" }))},,,,Home`,
    ),
    logins: [{ ...SHOP, url: "https://shop.example/in", rule: "prefix" }],
    items: [{ ...CARD, notes: "Contactless" }],
    masked: ["9021"],
    labels: "3 cardholdername verificationnumber expirationdate",
  },
  {
    format: "roboform-csv",
    file: lines(
      "Name,Url,Login,Pwd,Note,Folder,Rf_fields",
      'Shop,https://shop.example,reader,s3cret,,/Home,"login:user:reader","Pet:pet:heron:pwd","-no-name-:Colour:teal:blue"',
    ),
    logins: [
      {
        ...SHOP,
        folder: "Home",
        customFields: [
          { name: "Pet", value: "heron" },
          { name: "Colour", value: "teal:blue" },
        ],
      },
    ],
    masked: ["heron"],
    labels: "login",
  },
  {
    format: "roboform-csv",
    file: lines(
      "Name,URL,MatchUrl,Login,Password,Note,Folder,RfFieldsV2",
      `Shop,https://shop.example,https://shop.example,reader,'@sign,,,"User ID$,,,txt,reader","Pet,,,pwd,heron, grey","TOTP KEY$,,,txt,JBSWY3DP"`,
    ),
    logins: [
      { ...SHOP, password: "@sign", totp: "JBSWY3DP", customFields: [{ name: "Pet", value: "heron, grey" }] },
    ],
    repaired: { 2: "ApostropheRemoved" },
  },
  {
    format: "enpass-csv",
    file: lines(
      '"Shop","Username","reader","*Password","s3cret","Website","https://shop.example","*Pet","heron",""',
      `"Everyday","Cardholder","A Reader","Number","${CARD.number}","*CVC","737","*PIN","9021","Expiry date","04/2031",""`,
      '"Mail","*Password","letters"',
      '"Diary","Dear diary"',
    ),
    logins: [
      { ...SHOP, customFields: [{ name: "Pet", value: "heron", hidden: true }] },
      { password: "letters" },
    ],
    items: [CARD, { kind: "note", notes: "Dear diary" }],
    masked: ["9021"],
  },
  {
    format: "safari-csv",
    file: zip({
      "Bookmarks.html": "<!DOCTYPE NETSCAPE-Bookmark-file-1>",
      "History.json": { history: [] },
      "Passwörter.csv": lines(
        "Title,URL,Username,Password,Notes,OTPAuth",
        `Shop,https://shop.example/,reader,s3cret,,${OTP}`,
      ),
      "Zahlungskarten.json": {
        payment_cards: [
          {
            card_name: "Everyday",
            card_number: CARD.number,
            cardholder_name: "A Reader",
            card_expiration_month: 4,
            card_expiration_year: 2031,
          },
        ],
      },
    }),
    logins: [{ ...SHOP, totp: OTP }],
    items: [
      {
        kind: "card",
        title: "Everyday",
        number: CARD.number,
        holder: "A Reader",
        expiryMonth: 4,
        expiryYear: 2031,
      },
    ],
  },
  {
    format: "csv",
    file: lines(
      "Site,User,Password,2FA secret,Expires,Archived",
      `shop.example,reader,s3cret,${MIGRATION},2031-02-03,yes`,
      "sso.example,reader,,not a secret!,,",
    ),
    logins: [
      {
        ...SHOP,
        totp: expect.stringContaining("secret=JBSWY3DPEF2GQZLSMU&"),
        expires: Date.UTC(2031, 1, 3),
        archived: true,
      },
    ],
    items: [{ kind: "account", origin: "https://sso.example", totp: "not a secret!" }],
    repaired: { 3: "CodeUnusable" },
  },
  {
    format: "otpauth",
    file: lines(OTP, MIGRATION),
    logins: [],
    items: [
      { kind: "account", title: "Shop", totp: OTP },
      { kind: "account", title: "Shop", username: "reader" },
    ],
  },
];
