/** Where a run takes place. */
export interface Surroundings {
  /** The folder that relative paths in the options start from. */
  cwd: string;
  env: Record<string, string | undefined>;
}
