import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { UsageError } from "../../model/finding.js";
import { EXIT, type Command } from "../command.js";
import { ownPackage, PACKAGE_FOLDER } from "../package.js";

const HOSTS: Record<string, { from: string; to: string } | undefined> = {
  netlify: { from: "hosts/netlify.toml", to: "netlify.toml" },
  github: { from: "hosts/github.yml", to: ".github/workflows/specsite.yml" },
  none: undefined,
};

const SCRIPTS = {
  start: "specsite serve content",
  check: "specsite check content",
  build: "specsite build content --out _site",
};

export const init: Command = {
  usage: "[DIR]",
  summary: "writes a starter project",
  details: "It never changes a file that exists.",
  flags: {
    host: {
      value: "NAME",
      choices: Object.keys(HOSTS),
      help: "where the site and its previews are built (default: netlify)",
    },
  },
  examples: ["my-standard", "--host github"],
  async run({ positionals, flags, cwd, stdout }) {
    if (positionals.length > 1) throw new UsageError("init takes one folder.");
    const [written = "."] = positionals;
    const folder = path.resolve(cwd, written);
    const files = starterFiles(String(flags.host ?? "netlify"));

    // The example must not be mixed into a standard that is already there.
    const content = path.join(folder, "content");
    const hasContent = existsSync(content) && readdirSync(content).length > 0;
    const hadPackage = existsSync(path.join(folder, "package.json"));
    if (hasContent) stdout.write("kept   content/\n");
    for (const [name, text] of files) {
      const file = path.join(folder, name);
      if (hasContent && name.startsWith("content/")) continue;
      const exists = existsSync(file);
      if (!exists) {
        mkdirSync(path.dirname(file), { recursive: true });
        writeFileSync(file, text, { flag: "wx" });
      }
      stdout.write(`${exists ? "kept " : "wrote"}  ${name}\n`);
    }

    const steps = [
      ...(written === "." ? [] : [`cd ${/\s/.test(written) ? `"${written}"` : written}`]),
      ...(hadPackage
        ? [`npm pkg set scripts.build="${SCRIPTS.build}"`, `npx ${SCRIPTS.start}`]
        : ["npm install", "npm start"]),
    ];
    stdout.write(`\nNext:\n${steps.map((step) => `  ${step}\n`).join("")}`);
    return EXIT.fine;
  },
};

function starterFiles(hostName: string): Map<string, string> {
  const starter = path.join(PACKAGE_FOLDER, "starter");
  const read = (name: string): string => readFileSync(path.join(starter, name), "utf8");
  const { name, version } = ownPackage();
  const manifest = {
    private: true,
    type: "module",
    scripts: SCRIPTS,
    devDependencies: { [name]: `^${version}` },
  };
  const today = new Date().toISOString().slice(0, 10);
  const files = new Map([
    ["package.json", `${JSON.stringify(manifest, null, 2)}\n`],
    // npm leaves a file named .gitignore out of a package.
    [".gitignore", read("gitignore")],
  ]);
  for (const file of readdirSync(path.join(starter, "content")).sort()) {
    files.set(`content/${file}`, read(`content/${file}`).replace(/(?<=date: )[\d-]+/, today));
  }
  const host = HOSTS[hostName];
  if (host) files.set(host.to, read(host.from));
  return files;
}
