const compiled = new Map<string, WebAssembly.Module>();

/** A new instance, with memory of its own, of an embedded module. Each module is compiled once a thread. */
export function instantiate<Exports>(base64: string, imports: WebAssembly.Imports = {}): Exports {
  let module = compiled.get(base64);
  if (!module) {
    module = new WebAssembly.Module(Uint8Array.from(atob(base64), (char) => char.charCodeAt(0)));
    compiled.set(base64, module);
  }
  return new WebAssembly.Instance(module, imports).exports as Exports;
}
