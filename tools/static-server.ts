// Serves a folder on loopback.

import { readFile } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import { extname, join, posix } from "node:path";

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".txt": "text/plain; charset=utf-8",
};

/** Port 0 picks a free one. Any origin may read the files, as it may on GitHub Pages. */
export function serve(folder: string, port: number): Promise<Server> {
  const server = createServer(async (request, response) => {
    try {
      const path = posix.normalize(
        decodeURIComponent(new URL(request.url ?? "/", "http://localhost").pathname).replaceAll("\\", "/"),
      );
      const file = join(folder, path.endsWith("/") ? `${path}index.html` : path);
      const content = await readFile(file);
      response.writeHead(200, {
        "content-type": TYPES[extname(file)] ?? "application/octet-stream",
        "access-control-allow-origin": "*",
      });
      response.end(content);
    } catch {
      response.writeHead(404).end("Not found");
    }
  });
  return new Promise((resolve, reject) => server.on("error", reject).listen(port, "127.0.0.1", () => resolve(server)));
}
