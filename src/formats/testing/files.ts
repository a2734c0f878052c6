import { zipSync } from "fflate";
import { readImport } from "../read.ts";

export const bytesOf = (content) =>
  content instanceof Uint8Array
    ? content
    : new TextEncoder().encode(typeof content === "string" ? content : JSON.stringify(content));

/** Imports text, bytes, or a value written as JSON. */
export const read = (content, options, name = "export") => readImport(bytesOf(content), name, options);

export const lines = (...rows) => `${rows.join("\n")}\n`;

/** The code of the error that the file is refused with. */
export const refusalOf = (...parameters) =>
  read(...parameters).then(
    () => "accepted",
    (error) => error.code ?? error,
  );

/** The least that Argon2 allows, so that a test spends no time on it. */
export const CHEAP_KEY = { memoryBytes: 8192, passes: 1, lanes: 1 };

export const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, bytesOf(content)])));
