/** A folder in memory, with a server's worst manners: a rename overwrites, whatever was asked. */
export class MemoryFolder {
  files = new Map();
  requests = [];
  #writes = 0;

  async list() {
    this.requests.push("list");
    return [...this.files].map(([name, { fingerprint }]) => ({ name, fingerprint }));
  }

  async get(name) {
    this.requests.push("get");
    return this.files.get(name)?.content.slice() ?? null;
  }

  async put(name, content) {
    this.requests.push("put");
    this.files.set(name, { content, fingerprint: String(++this.#writes) });
  }

  async move(from, to) {
    this.requests.push("move");
    const file = this.files.get(from);
    if (file) this.files.set(to, file).delete(from);
    return Boolean(file);
  }

  async remove(name) {
    this.requests.push("remove");
    this.files.delete(name);
  }

  /** Oldest first. */
  names(ending = "") {
    return [...this.files.keys()].filter((name) => name.endsWith(ending));
  }

  read(name) {
    return this.files.get(name).content.slice();
  }

  get bytes() {
    return [...this.files.values()].reduce((total, { content }) => total + content.length, 0);
  }

  /** Returns how to put the folder back as it is now. */
  checkpoint() {
    const files = new Map(this.files);
    return () => (this.files = new Map(files));
  }
}
