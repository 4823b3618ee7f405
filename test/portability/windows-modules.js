// Node's modules as Windows has them, laid over a POSIX disk.
import childProcess from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import url from "node:url";

export const toWindows = (file) => `C:${file.replaceAll("/", "\\")}`;

/** The file that Windows would open: each name in any case, and none with a forbidden character. */
function onDisk(file) {
  if (typeof file !== "string") return file;
  const names = path.resolve(file.replace(/^(?:\\\\\?\\)?C:/, "").replaceAll("\\", "/")).split("/");
  if (names.some((name) => /[<>:"|?*]/.test(name))) return "/proc/forbidden-name";
  return names.reduce((folder, name) => {
    const exact = path.join(folder, name);
    if (fs.existsSync(exact) || !fs.existsSync(`${folder}/.`)) return exact;
    const spelt = fs.readdirSync(folder).find((each) => each.toLowerCase() === name.toLowerCase());
    return path.join(folder, spelt ?? name);
  }, "/");
}

const disk = { ...fs };
for (const [name, call] of Object.entries(fs)) {
  if (/^[a-z]/.test(name) && typeof call === "function") {
    disk[name] = (file, ...rest) => call(onDisk(file), ...rest);
  }
}
Object.assign(disk, {
  // Only the native one gives the spelling of the disk.
  realpathSync: Object.assign(
    (file) => {
      const real = toWindows(fs.realpathSync(onDisk(file)));
      const given = path.win32.resolve(String(file));
      return real.toLowerCase() === given.toLowerCase() ? given : real;
    },
    { native: (file) => toWindows(fs.realpathSync(onDisk(file))) },
  ),
  mkdtempSync: (prefix) => toWindows(fs.mkdtempSync(onDisk(prefix))),
  mkdirSync(file, settings) {
    const first = fs.mkdirSync(onDisk(file), settings);
    return first && `\\\\?\\${toWindows(first)}`;
  },
  readdirSync: (folder, settings) =>
    fs
      .readdirSync(onDisk(folder), settings)
      .map((each) => (typeof each === "string" ? each.replaceAll("/", "\\") : each)),
  renameSync(from, to) {
    const respelt = path.join(path.dirname(onDisk(to)), path.win32.basename(to));
    fs.renameSync(onDisk(from), onDisk(from) === onDisk(to) ? respelt : onDisk(to));
  },
  copyFileSync: (from, to) => fs.copyFileSync(onDisk(from), onDisk(to)),
  symlinkSync() {
    throw Object.assign(new Error("operation not permitted"), { code: "EPERM" });
  },
});

const starting = (start) => (program, args, settings) =>
  start(
    program,
    args.map((each) => (each.startsWith("C:\\") ? onDisk(each) : each)),
    { ...settings, cwd: onDisk(settings.cwd) },
  );

export const modules = {
  "node:path": {
    ...path.win32,
    resolve: (...steps) => path.win32.resolve(toWindows(process.cwd()), ...steps),
  },
  "node:fs": disk,
  "node:module": {
    createRequire: (from) => createRequire(/^(?:C:|\\)/.test(from) ? onDisk(from) : from),
  },
  "node:os": { ...os, tmpdir: () => toWindows(os.tmpdir()) },
  "node:url": {
    ...url,
    fileURLToPath: (address) => toWindows(url.fileURLToPath(address)),
    pathToFileURL: (file) => url.pathToFileURL(onDisk(file)),
  },
  "node:child_process": {
    spawn: starting(childProcess.spawn),
    spawnSync: starting(childProcess.spawnSync),
  },
};
