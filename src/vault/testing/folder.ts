/** As much of a `FileSystemDirectoryHandle` as the spare uses. While `isFull`, writes fail. */
export function memoryFolder() {
  const files = new Map();
  const folder = {
    files,
    isFull: false,
    async getFileHandle(name, { create = false } = {}) {
      if (!files.has(name) && !create) throw new DOMException("", "NotFoundError");
      if (!files.has(name)) files.set(name, new Blob());
      return { getFile: async () => files.get(name), createWritable: async () => writable(name) };
    },
    async removeEntry(name) {
      if (!files.delete(name)) throw new DOMException("", "NotFoundError");
    },
    keys: () => [...files.keys()],
  };
  function writable(name) {
    const parts = [];
    return {
      async write(content) {
        const blob = new Blob([content]);
        if (folder.isFull) throw new DOMException("", "QuotaExceededError");
        parts.push(await blob.arrayBuffer());
      },
      abort: async () => undefined,
      close: async () => void files.set(name, new Blob(parts)),
    };
  }
  return folder;
}
