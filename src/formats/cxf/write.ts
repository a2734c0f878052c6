import { changeTimeOf, isLogin, type Passkey, type VaultRecord } from "../../record/record.ts";
import { fitsExchange } from "../left-out.ts";
import { addressesOfRecord } from "../../record/addresses.ts";
import { credentialsOf, randomText } from "./credentials.ts";
import { EXPORTER, EXTENSION_NAME, type Extension } from "./extension.ts";
import { pairPasskeys } from "./pairs.ts";
import { toCodes, type Place } from "./places.ts";

interface Collection {
  id: string;
  title: string;
  items: { item: string }[];
  subCollections: Collection[];
}

const DEEPEST_COLLECTION = 16;
const ID_BYTES = 16;

const seconds = (time: number) => Math.floor(time / 1000) || undefined;

/** What has no code is a custom field instead. */
function codedSpellings(place: Place): Place {
  const { region, country } = toCodes(place);
  return { region: region && place.region, country: country && place.country };
}

function extensionOf(record: VaultRecord): Extension {
  const { archived, reprompt, expires } = record;
  const addresses = addressesOfRecord(record);
  const common = { name: EXTENSION_NAME, archived, reprompt, expires } as const;
  const placed = addresses.some(({ rule }) => rule) ? { ...common, addresses } : common;
  if (isLogin(record)) {
    const { history, httpRealm, formActionOrigin } = record;
    return { ...placed, history, httpRealm, formActionOrigin };
  }
  if (record.kind === "identity") return { ...common, place: codedSpellings(record) };
  if (record.kind !== "passkey") return placed;
  const { rpName, backupEligible, backedUp, discoverable } = record;
  return { ...common, rpName, backupEligible, backedUp, discoverable };
}

function itemOf(record: VaultRecord, more: Partial<Extension> = {}) {
  const urls = addressesOfRecord(record).flatMap(({ url, rule }) => (rule === "never" ? [] : url));
  return {
    creationAt: seconds(record.timeCreated),
    modifiedAt: seconds(changeTimeOf(record)),
    title: record.title ?? "",
    favorite: record.favourite,
    ...(urls.length > 0 && { scope: { urls, androidApps: [] } }),
    credentials: credentialsOf(record),
    tags: record.tags,
    extensions: [{ ...extensionOf(record), ...more }],
  };
}

function itemWithPasskey(signIn: VaultRecord, passkey: Passkey) {
  const { credentials, ...passkeyItem } = itemOf(passkey, { folder: passkey.folder });
  const item = itemOf(signIn, { passkeyItem });
  return { ...item, credentials: [...item.credentials, ...credentials] };
}

function file(id: string, folder: string, collections: Collection[]): void {
  const names = folder.split("/");
  let [siblings, collection]: [Collection[], Collection?] = [collections];
  for (const title of names.length > DEEPEST_COLLECTION ? [folder] : names) {
    collection = siblings.find((sibling) => sibling.title === title);
    if (!collection) {
      collection = { id: randomText(ID_BYTES), title, items: [], subCollections: [] };
      siblings.push(collection);
    }
    siblings = collection.subCollections;
  }
  collection?.items.push({ item: id });
}

/** The records in the FIDO Alliance's Credential Exchange Format 1.0, without those that it must not carry. */
export function writeExchange(records: readonly VaultRecord[], now = Date.now()): string {
  const collections: Collection[] = [];
  const carried = records.filter(fitsExchange);
  const pairs = pairPasskeys(carried);
  const paired = new Set<VaultRecord>(pairs.values());
  const items = carried
    .filter((record) => !paired.has(record))
    .map((record) => {
      const id = randomText(ID_BYTES);
      if (record.folder) file(id, record.folder, collections);
      const passkey = pairs.get(record);
      return { id, ...(passkey ? itemWithPasskey(record, passkey) : itemOf(record)) };
    });
  return JSON.stringify({
    version: { major: 1, minor: 0 },
    exporterRpId: EXPORTER,
    exporterDisplayName: "Keystile",
    timestamp: seconds(now),
    accounts: [{ id: randomText(ID_BYTES), username: "", email: "", collections, items }],
  });
}
