export { decodeText, detectEncoding } from "./decode";
export { parseJson } from "./json";
export { lineAndColumn, quoted } from "./position";
export { checkSize } from "./size";
export { childElements, localName, parseXml, type XmlElement } from "./xml";
