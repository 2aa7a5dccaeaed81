/** A file or folder of the build. The bundles lie flat in `dist`; tests and tools run this source instead. */
export function builtFile(name: string): URL {
  const dist = import.meta.url.endsWith(".ts") ? "../../../../dist/" : "./";
  return new URL(dist + name, import.meta.url);
}
