import { serve } from "./static-server.js";

const port = Number(process.argv[2]);
try {
  await serve("dist", port);
  console.log(`Serving dist/ at http://127.0.0.1:${port}/`);
} catch (error) {
  console.error(`Cannot serve on that port (${error}). Choose another, as in: ./build.sh serve 8001`);
  process.exitCode = 1;
}
