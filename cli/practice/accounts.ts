import { scryptSync } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";

/** The practice site's accounts. They are kept in a file, hashed, so that a saved login still works next time. */
export class Accounts {
  readonly #file: string;
  readonly #hashes: Map<string, string>;

  constructor(file: string) {
    this.#file = file;
    this.#hashes = new Map(
      existsSync(file) ? (JSON.parse(readFileSync(file, "utf8")) as [string, string][]) : [],
    );
  }

  #hash(username: string, password: string): string {
    return scryptSync(password, `practice ${username}`, 32).toString("base64");
  }

  set(username: string, password: string): void {
    this.#hashes.set(username, this.#hash(username, password));
    writeFileSync(this.#file, JSON.stringify([...this.#hashes]), { mode: 0o600 });
  }

  accepts(username: string, password: string): boolean {
    return this.#hashes.get(username) === this.#hash(username, password);
  }
}
