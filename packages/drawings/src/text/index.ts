/** Bytes to text, JSON and XML, for every reader. It is an entry of its own, so that a list loads no drawing code. */
export { decodeText, detectEncoding } from "./decode";
export { parseJson } from "./json";
export { FILE_LIMITS } from "./limits";
export { lineAndColumn, quoted } from "./position";
export { checkCount, checkSize } from "./size";
export { childElements, localName, parseXml, type XmlElement } from "./xml";
