import type { ProjectFolder } from "./folder.js";

/** How a project installs its packages, here and on a build host. */
export interface PackageManager {
  lockFile: string;
  /** The command that installs what package.json lists. */
  install: string;
  /** The command that adds a tarball, which a path from the project's folder names. */
  add(name: string, tarball: string, isDev: boolean): string;
  /** What goes before a package's command. */
  runner: string;
  /** A command that fills node_modules on a machine that has only npm. Absent for npm itself. */
  installOnHost?: string;
  /** What Netlify needs to install with it. */
  variables?: Record<string, string>;
}

export function packageManagerOf(folder: ProjectFolder, declared = ""): PackageManager {
  const uses = (name: string, lockFile: string): boolean =>
    declared ? declared.startsWith(`${name}@`) : folder.has(lockFile);
  const versionOf = (name: string): string | undefined =>
    new RegExp(`(?:^| )${name}[@/](\\d[\\w.-]*)`).exec(
      `${declared} ${folder.env.npm_config_user_agent}`,
    )?.[1];

  if (uses("pnpm", "pnpm-lock.yaml")) {
    const atTop = /^packages:/m.test(folder.read("pnpm-workspace.yaml")) ? " --workspace-root" : "";
    return {
      lockFile: "pnpm-lock.yaml",
      install: "pnpm install",
      add: (_, tarball, isDev) => `pnpm add${isDev ? " --save-dev" : ""}${atTop} ./${tarball}`,
      runner: "pnpm exec",
      installOnHost: `npx --yes pnpm@${versionOf("pnpm") ?? 10} install --frozen-lockfile`,
    };
  }
  if (uses("yarn", "yarn.lock")) {
    const version =
      versionOf("yarn") ?? (folder.read("yarn.lock").includes("yarn lockfile v1") ? "1" : "4");
    const yarn: PackageManager = {
      lockFile: "yarn.lock",
      install: "yarn install",
      add: (name, tarball, isDev) => `yarn add${isDev ? " --dev" : ""} ${name}@file:./${tarball}`,
      runner: "yarn",
      installOnHost: `npx --yes yarn@${version} install --frozen-lockfile`,
    };
    if (/^1\b/.test(version)) return yarn;
    return {
      ...yarn,
      installOnHost: `YARN_NODE_LINKER=node-modules npx --yes --package @yarnpkg/cli-dist@${version} -- yarn install --immutable`,
      variables: { YARN_NODE_LINKER: "node-modules", YARN_VERSION: version },
    };
  }
  return {
    lockFile: "package-lock.json",
    install: "npm install",
    add: (_, tarball, isDev) => `npm install${isDev ? " --save-dev" : ""} ./${tarball}`,
    runner: "npx",
  };
}
