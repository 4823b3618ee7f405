import path from "node:path";
import { defineConfig } from "vitest/config";

const COMPILED = path.join(import.meta.dirname, "dist/").replaceAll(path.sep, "/");

/** These replace or spy on modules, so each has the source to itself. */
const MOCKING = [
  "test/eleventy/quotation.test.js",
  "test/model/entries.test.js",
  "test/sources/asciidoc/asciidoctor-contract.test.js",
];

export default defineConfig({
  test: {
    setupFiles: ["test/support/set-up.js"],
    // The default leaves one core idle, which on two is half.
    maxWorkers: "100%",
    // Many tests build a whole site, and none of them measures speed.
    testTimeout: 180_000,
    hookTimeout: 300_000,
    tags: [
      {
        name: "slow",
        description: "Drives a browser, a host or many processes, or tries random input.",
      },
    ],
    projects: [
      {
        extends: true,
        // Loading the product takes longer than most files' tests, so a worker loads it once, compiled.
        resolve: { alias: [{ find: /^(\.\.\/)+plugins\//, replacement: COMPILED }] },
        test: {
          name: "quick",
          include: ["test/**/*.test.js"],
          exclude: MOCKING,
          isolate: false,
          server: { deps: { external: [new RegExp(`^${COMPILED.replace(/[^\w/]/g, "\\$&")}`)] } },
        },
      },
      { extends: true, test: { name: "mocking", include: MOCKING } },
    ],
  },
});
