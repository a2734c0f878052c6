/** Runs in a page of the extension, so that the content never passes through the benchmark's connection. */
export async function addNotes({ count, bytes }) {
  async function send(message) {
    const reply = await chrome.runtime.sendMessage(message);
    if (!reply.ok) throw new Error(reply.error.message);
  }
  async function stagedFile(name) {
    const content = new Uint8Array(bytes);
    for (let at = 0; at < bytes; at += 65_536) crypto.getRandomValues(content.subarray(at, at + 65_536));
    const hash = new Uint8Array(await crypto.subtle.digest("SHA-256", content));
    const digest = hash.toBase64({ alphabet: "base64url", omitPadding: true });
    for (let offset = 0; offset <= bytes; offset += 1 << 20) {
      const data = content.subarray(offset, offset + (1 << 20)).toBase64();
      await send({ type: "attachments.stagePart", digest, offset, data });
    }
    return { name, size: bytes, digest };
  }
  for (let serial = 0; serial < count; serial++) {
    const attachments = bytes > 0 ? [await stagedFile(`file-${serial}`)] : [];
    await send({ type: "items.add", item: { kind: "note", title: `Note ${serial}`, attachments } });
  }
}
