import { KeystileError } from "../../../src/errors.ts";
import { readChangeAddresses, readRules, readSharing, type SiteLists } from "../../../src/sites/lists.ts";

const FOLDER = "https://raw.githubusercontent.com/apple/password-manager-resources/main/quirks";
const LARGEST_BYTES = 2 * 1024 * 1024;
const TIMEOUT_MS = 25_000;

async function readText(body: ReadableStream<BufferSource>): Promise<string> {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let text = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    text += part.value;
    if (text.length <= LARGEST_BYTES) continue;
    await reader.cancel();
    throw new KeystileError("SiteListTooLarge", "A list is larger than 2 MB.");
  }
  return text;
}

async function fetchJson(name: string): Promise<unknown> {
  try {
    const { ok, body } = await fetch(`${FOLDER}/${name}.json`, {
      credentials: "omit",
      referrerPolicy: "no-referrer",
      cache: "no-store",
      redirect: "error",
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    if (!ok || !body) throw new KeystileError("SiteListRefused", "The server did not give a list.");
    return JSON.parse(await readText(body));
  } catch (error) {
    if (error instanceof KeystileError) throw error;
    if (error instanceof SyntaxError) throw new KeystileError("SiteListUnreadable", "A list is not JSON.");
    throw new KeystileError("SiteListUnreachable", "The lists' server could not be reached.");
  }
}

/** Each list comes whole, so the server learns nothing of which sites are looked up. */
export async function downloadLists(): Promise<SiteLists> {
  const [rules, changeAddresses, sharing] = await Promise.all([
    fetchJson("password-rules").then(readRules),
    fetchJson("change-password-URLs").then(readChangeAddresses),
    fetchJson("shared-credentials").then(readSharing),
  ]);
  return { rules, changeAddresses, sharing };
}
