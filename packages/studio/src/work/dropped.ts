/** Gathers what was dropped or picked, by path. */

/** A folder holds much else, such as PDFs and notes. A file chosen by itself is always tried. */
const WANTED_IN_FOLDERS = /(^|\/)[^./~][^/]*\.(dxf|dwg|svg|csv|tsv|xlsx|json)$/i;

function byPath(files: [string, File][]): Map<string, Blob> {
  const wanted = files.filter(([path]) => !path.includes("/") || WANTED_IN_FOLDERS.test(path));
  return new Map(wanted.sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true })));
}

export function pickedFiles(list: FileList): Promise<Map<string, Blob>> {
  return Promise.resolve(byPath([...list].map((file) => [file.webkitRelativePath || file.name, file])));
}

/** Must be called during the drop: the browser empties the transfer after it. */
export async function droppedFiles({ items }: DataTransfer): Promise<Map<string, Blob>> {
  const walks = [...items].map((item): Promise<[string, File][]> | [string, File][] => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry?.isDirectory) return filesOf(entry);
    return file ? [[file.name, file]] : [];
  });
  return byPath((await Promise.all(walks)).flat());
}

async function filesOf(entry: FileSystemEntry): Promise<[string, File][]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [[entry.fullPath.slice(1), file]];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: [string, File][] = [];
  // A reader gives a folder in batches, and then an empty one.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return files;
    files.push(...(await Promise.all(batch.map(filesOf))).flat());
  }
}
