/** What a file may hold. Each is far above real work, and keeps a hostile file from exhausting the machine. */
export const FILE_LIMITS = {
  /** The size of one file. */
  bytes: 256 * 2 ** 20,
  /** The size of an XML file and of a table in text, which take many times their size in memory. */
  markupBytes: 64 * 2 ** 20,
  tableBytes: 16 * 2 ** 20,
  /** Elements of one XML file, and values of one JSON file. */
  elements: 1_000_000,
  values: 16_000_000,
  /** What a workbook or an archive may unpack to. */
  unpackedBytes: 64 * 2 ** 20,
  /** Levels of nesting in JSON and XML. */
  depth: 200,
  /** Characters that the entities of one XML file may expand to. */
  entityCharacters: 16 * 2 ** 20,
  /** Rows and columns of a part list. */
  rows: 100_000,
  columns: 500,
} as const;
