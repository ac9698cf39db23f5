export const RUNTIME = new URL("/ort/ort-wasm-simd-threaded.wasm", location.href).href;

let compiled: WebAssembly.Module | undefined;

/** onnxruntime-web's code, if it has been compiled here or was handed over. It can be posted to a worker. */
export const compiledRuntime = (): WebAssembly.Module | undefined => compiled;

export function keepRuntime(handed: WebAssembly.Module | undefined): void {
  compiled ??= handed;
}

/**
 * Lets the runtime start from code that is compiled already, and keeps what it compiles otherwise. Firefox would take
 * half a second for that in every worker. onnxruntime-web has no option for it, so the call that it makes is wrapped.
 */
export function shareRuntime(handed?: WebAssembly.Module): void {
  const instantiateStreaming = WebAssembly.instantiateStreaming.bind(WebAssembly);
  keepRuntime(handed);
  WebAssembly.instantiateStreaming = async (source, imports) => {
    const response = await source;
    if (response.url !== RUNTIME) return instantiateStreaming(response, imports);
    if (compiled) void response.body?.cancel();
    compiled ??= await WebAssembly.compileStreaming(response);
    return { module: compiled, instance: await WebAssembly.instantiate(compiled, imports) };
  };
}
