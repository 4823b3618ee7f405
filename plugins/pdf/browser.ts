import { existsSync } from "node:fs";
import path from "node:path";
import type { Browser, BrowserType, LaunchOptions } from "playwright-core";
import { SpecsiteError } from "../model/finding.js";
import type { Surroundings } from "../model/surroundings.js";

const PROGRAMS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
/** Playwright knows where each system keeps these. */
const CHANNELS = ["chrome", "msedge"];

/** Starts the browser that is named, or else the first that is installed. None is downloaded. */
export async function launchBrowser(
  chromium: BrowserType,
  named: string | undefined,
  { cwd, env }: Surroundings,
): Promise<Browser> {
  const folders = (env.PATH ?? "").split(path.delimiter).filter(Boolean);
  const onPath = (name: string): string[] =>
    folders
      .flatMap((folder) => [name, `${name}.exe`].map((each) => path.join(folder, each)))
      .filter((file) => existsSync(file));
  const programs = named
    ? [onPath(named)[0] ?? path.resolve(cwd, named)]
    : PROGRAMS.flatMap(onPath);
  const choices: LaunchOptions[] = [
    ...programs.map((executablePath) => ({ executablePath })),
    ...(named ? [] : CHANNELS.map((channel) => ({ channel }))),
  ];
  const failures: string[] = [];
  for (const choice of choices) {
    try {
      return await chromium.launch(choice);
    } catch (error) {
      const cause = (error as Error).message.split("\n")[0]!.replace(/^browserType\.launch: /, "");
      if (choice.executablePath) failures.push(`${choice.executablePath} did not start: ${cause}`);
    }
  }
  const advice = "A PDF needs Chrome, Edge or Chromium. Name its program with --browser FILE.";
  throw new SpecsiteError(`${failures[0] ?? "No browser was found."}\n${advice}`);
}
