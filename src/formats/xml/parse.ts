import { parseXml, type XmlElement, type XmlOptions } from "../../xml.ts";
import { ImportError } from "../errors.ts";
import { LIMITS } from "../limits.ts";

const refusal: XmlOptions["refusal"] = (fault) =>
  new ImportError(fault === "tooDeep" ? "XmlTooDeep" : "InvalidXml");

export const parseXmlFile = (
  chunks: Iterable<string>,
  consume?: XmlOptions["consume"],
): XmlElement | undefined => parseXml(chunks, { maxDepth: LIMITS.xmlDepth, refusal, consume });
