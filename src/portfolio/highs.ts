import type { Highs, InitOptions } from 'highs';

type Binary = () => Promise<Uint8Array>;

let binary: Binary | undefined;
let loading: Promise<Highs> | undefined;

/**
 * Supplies the bytes of `highs.wasm`, for a bundle that cannot find the file beside the `highs`
 * package. `load` is called when a MAD model is first solved, and again only if that fails.
 */
export function setHighsBinary(load: Binary | undefined): void {
  binary = load;
  loading = undefined;
}

export function loadHighs(): Promise<Highs> {
  loading ??= start().catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

async function start(): Promise<Highs> {
  const { default: create } = await import('highs');
  const silent: InitOptions = { print: () => {}, printErr: () => {} };
  if (!binary) return create(silent);

  // The package documents `wasmBinary`, but its build reads only Emscripten's `instantiateWasm`
  // hook. That has no way to report a failure, hence the outer promise.
  const module = await WebAssembly.compile((await binary()) as Uint8Array<ArrayBuffer>);
  return new Promise((resolve, reject) => {
    const instantiateWasm = (
      imports: WebAssembly.Imports,
      receive: (instance: WebAssembly.Instance) => void,
    ): void => void WebAssembly.instantiate(module, imports).then(receive).catch(reject);
    create({ ...silent, instantiateWasm } as InitOptions).then(resolve, reject);
  });
}
