import type { Client } from "../../../src/passkey/authenticator.ts";
import type { PasskeyRequest, Signal } from "../../../src/passkey/options.ts";
import type { PageDocument } from "../tabs/documents.ts";

/** A page's request that has passed every check, and waits for the user. It holds nothing from the vault. */
export interface Waiting {
  id: string;
  /** The page's own name for it. */
  callId: string;
  document: PageDocument;
  client: Client;
  request: PasskeyRequest;
  /** It followed a click or a key in the page. */
  hadActivation: boolean;
  /** The consent window, while one is open. */
  windowId?: number;
  /** The passkey that was picked in the menu. */
  chosenId?: string;
  /** The vault was unlocked with the primary password while the window was open. */
  sawPassword?: boolean;
}

/** The features that a document's own header turns off. */
export interface Denial {
  frameId: number;
  origin: string;
  features: string[];
}

export interface ReceivedSignal {
  signal: Signal;
  time: number;
}
