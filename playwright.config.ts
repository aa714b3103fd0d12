import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

const folders = (process.env.PATH ?? "").split(delimiter);
// The headless shell opens a page several times as fast as the whole browser does.
const onPath = ["chromium-headless-shell", "chromium", "google-chrome"]
  .flatMap((name) => folders.map((folder) => join(folder, name)))
  .find(existsSync);

export default defineConfig({
  reporter: [["list"], ["./tests/support/count.js"]],
  forbidOnly: true,
  fullyParallel: true,
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: { launchOptions: { executablePath: process.env.CHROMIUM ?? onPath }, viewport: { width: 1280, height: 900 } },
  projects: [
    { name: "node", testDir: "tests/node" },
    { name: "browser", testDir: "tests/browser" },
    { name: "packages", testDir: "tests/packages", timeout: 1_800_000 },
    { name: "tex", testDir: "tests/tex", timeout: 600_000 },
  ],
});
