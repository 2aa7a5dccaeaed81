import { DOS_PAGES } from "./dos-pages";

/** Windows-1252's characters from 0x80 to 0x9f, which Node 20's TextDecoder takes for control codes. */
const WINDOWS_1252_HIGH = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Symbols that part names and headers have, whatever their language. */
const SYMBOLS = "\u00a0°×±Øøµ€£§·–—‘’‚“”„«»…№®©™²³¼½¾";

/** Text is judged by its start. */
const SAMPLE_BYTES = 1 << 18;

const latin = (alphabet: string): RegExp => new RegExp(`^[a-z${alphabet}]+$`, "iu");

/** For each code page, the words of each language that is written in it. The first wins a tie. */
const LANGUAGES: [encoding: string, words: RegExp[]][] = [
  ["windows-1252", ["äöüß", "àèéìòù", "àâçéèêëîïôûùœ", "áéíóúñüºª", "áâãàçéêíóôõúºª", "æøåäöé"].map(latin)],
  ["windows-1250", ["ąćęłńóśźż", "áčďéěíňóřšťúůýžäĺľôŕ", "áéíóöőúüű", "ăâîşţ", "čćđšž"].map(latin)],
  ["windows-1251", [/^[А-ЯЁІЇЄҐЎ]*[а-яёіїєґў]*$/u]],
  ["windows-1254", [latin("çğıİöşü")]],
  ["windows-1253", [/^[Α-ΩΆ-Ώ]*[α-ωά-ώ]*$/u]],
  ["shift_jis", [/^[a-zA-Z\u3040-\u30ff\u4e00-\u9fff]+$/u]],
  ["euc-kr", [/^[a-zA-Z\uac00-\ud7a3]+$/u]],
  ["gbk", [/^[a-zA-Z\u4e00-\u9fff]+$/u]],
];

export function decodeAs(bytes: Uint8Array, encoding: string): string {
  const high = DOS_PAGES.get(encoding);
  if (high) {
    const units = new Uint16Array(bytes).map((byte) => (byte < 0x80 ? byte : high.charCodeAt(byte - 0x80)));
    return new TextDecoder("utf-16le").decode(units);
  }
  const decoder = new TextDecoder(encoding);
  const text = decoder.decode(bytes);
  if (decoder.encoding !== "windows-1252") return text;
  return text.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252_HIGH[char.charCodeAt(0) - 0x80]);
}

/** The Windows code page in which the most words look like those of one language. Nothing in a file marks it. */
export function guessCodePage(bytes: Uint8Array): string {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  let [best, least] = [LANGUAGES[0][0], Infinity];
  for (const [encoding, languages] of LANGUAGES) {
    const words = foreignWords(decodeAs(sample, encoding));
    for (const language of languages) {
      const oddness = words.reduce((sum, word) => sum + oddnessOf(word, language), 0);
      if (oddness < least) [best, least] = [encoding, oddness];
    }
  }
  return best;
}

function foreignWords(text: string): string[] {
  const words = new Set(text.match(/[a-zA-Z\u0080-\uffff]+/g));
  return [...words].filter((word) => /[\u0080-\uffff]/.test(word));
}

function oddnessOf(word: string, language: RegExp): number {
  if (language.test(word)) return /[\u00c0-\u017f]{4}|^[\u00c0-\u017f]{3}$/.test(word) ? 1 : 0;
  const pieces = word.split(new RegExp(`[${SYMBOLS}]`));
  const plain = (piece: string): boolean => /^[a-z]*$/i.test(piece) || language.test(piece);
  const symbolsInARow = pieces.slice(1, -1).includes("");
  if (pieces.length === 1 || symbolsInARow || !pieces.every(plain)) return 2;
  // A symbol between two letters is more often a letter of another code page.
  return /\p{L}[£²³¼½¾±§]\p{L}|^[£§½]\p{L}/u.test(word) ? 1 : 0;
}
