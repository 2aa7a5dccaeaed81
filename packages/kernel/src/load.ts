const compiled = new Map<string, WebAssembly.Module>();

/** A new instance, with memory of its own, of an embedded module. Each module is compiled once a thread. */
export function instantiate<Exports>(base64: string, imports: WebAssembly.Imports = {}): Exports {
  let module = compiled.get(base64);
  if (!module) {
    module = new WebAssembly.Module(Uint8Array.from(atob(base64), (char) => char.charCodeAt(0)));
    compiled.set(base64, module);
  }
  // Only the checked build aborts. Its strings are UTF-16, after their length in bytes.
  const abort = (message: number, file: number, line: number): never => {
    const { buffer } = exports.memory as WebAssembly.Memory;
    const text = (at: number): string =>
      String.fromCharCode(...new Uint16Array(buffer, at, new Uint32Array(buffer, at - 4)[0] / 2));
    throw new Error(`${text(message)} (${text(file)}:${line})`);
  };
  const exports: WebAssembly.Exports = new WebAssembly.Instance(module, { env: { abort }, ...imports })
    .exports;
  return exports as Exports;
}
