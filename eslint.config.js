import js from "@eslint/js";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** The folders of plugins/, in the order read → link → validate → publish. Each may import earlier ones. */
const LAYERS = [
  "model",
  "cache",
  "sources",
  "permanence",
  "validation",
  "fixes",
  "reports",
  "site",
  "git",
  "diff",
  "rendering",
  "history",
  "pages",
  "problems",
  "preview",
  "exports",
  "search",
  "hosting",
  "config",
  "serve",
  "pdf",
  "eleventy",
  "cli",
];
const PIPELINE = ["project.ts", "plan.ts", "build.ts"];

const inPlugins = (names) => names.map((name) => `./plugins/${name}`);
const zones = LAYERS.slice(0, -1).map((layer, index) => ({
  target: `./plugins/${layer}`,
  from: inPlugins([
    ...LAYERS.slice(index + 1),
    ...(index < LAYERS.indexOf("serve") ? PIPELINE : []),
    ...(index < LAYERS.indexOf("site") ? ["options.ts"] : []),
  ]),
  message: "Imports follow read → link → validate → publish.",
}));

/** The HTML parser, and packages whose private API we use, each with the one module that may import it. */
const FENCES = { parse5: "html-tree", "@asciidoctor": "asciidoctor" };
for (const [name, module] of Object.entries(FENCES)) {
  zones.push({
    target: `./plugins/**/!(${module}).ts`,
    from: `./node_modules/${name}`,
    message: `Only ${module}.ts imports this package.`,
  });
}

export default defineConfig(
  { ignores: ["dist", "_site", ".cache"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["layouts/**", "test/browser/**"], languageOptions: { globals: globals.browser } },
  {
    files: ["plugins/**/*.ts"],
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts"] },
      "import-x/resolver-next": [createNodeResolver({ extensionAlias: { ".js": [".ts", ".js"] } })],
    },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "import-x/no-restricted-paths": ["error", { zones }],
    },
  },
  {
    files: ["plugins/model/**"],
    rules: {
      "no-restricted-imports": ["error", "node:fs", "node:fs/promises", "node:child_process"],
    },
  },
);
