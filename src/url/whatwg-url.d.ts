// The package's main entry needs SharedArrayBuffer, which Firefox's background page lacks.
declare module "whatwg-url/lib/url-state-machine.js" {
  const parser: Pick<
    typeof import("whatwg-url"),
    "parseURL" | "serializeURL" | "serializeHost" | "serializePath" | "serializeURLOrigin"
  >;
  export default parser;
}

declare module "whatwg-url/lib/urlencoded.js" {
  const urlencoded: { parseUrlencodedString(input: string): [string, string][] };
  export default urlencoded;
}

declare module "whatwg-url/lib/percent-encoding.js" {
  const percentEncoding: Pick<typeof import("whatwg-url"), "percentDecodeString">;
  export default percentEncoding;
}
