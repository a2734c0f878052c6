/** Imported by its own path, because the package's index would also bring its list of common passwords. */
declare module "@zxcvbn-ts/language-common/dist/diceware.json.mjs" {
  const words: string[];
  export default words;
}
