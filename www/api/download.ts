// Fetches the wasm, and says what to set where a bundler has left it behind.

const MAGIC = "\0asm";

/** An address that a bundler was asked to resolve. One that writes a plain script has no `import.meta`. */
export function bundled(resolve: () => URL, file: string): URL {
  try {
    // The dev server of Vite 7 moves a package's script, and not the files beside it.
    return new URL(resolve().href.replace(/(\/node_modules\/)\.vite\/deps\//, "$1hybrid-tableau/pkg/"));
  } catch {
    const script = globalThis.document?.currentScript;
    return new URL(file, (script && "src" in script && script.src) || location.href);
  }
}

/** `setter` is the call that takes another address, if there is one. */
export async function fetchWasm(address: URL, setter?: string): Promise<ArrayBuffer> {
  const response = await fetch(address);
  // Not streamed, since many servers give wasm the wrong type.
  const bytes = await response.arrayBuffer();
  if (response.ok && new TextDecoder().decode(bytes.slice(0, MAGIC.length)) === MAGIC) return bytes;
  const problem = response.ok ? "the server sent something else than wasm" : `the server answered ${response.status}`;
  const advice = setter
    ? `Copy \`hybrid-tableau/hybrid-tableau.wasm\` from the package to there, or pass its address to \`${setter}\`. For the dev server of Vite, add the package to \`optimizeDeps.exclude\`.`
    : "Put the file there.";
  throw new Error(`${problem} for ${address}. ${advice}`);
}
