/** For each host, its files with their names in `starter/hosts`, and what is left to do by hand. */
export const HOSTS = {
  netlify: {
    files: { "netlify.toml": "netlify.toml", ".github/workflows/specsite-check.yml": "check.yml" },
    advice: "Then push, and import the repository in Netlify. It needs no setting there.",
  },
  github: {
    files: { ".github/workflows/specsite.yml": "github.yml" },
    advice:
      "Then push. After the workflow's first run, choose Settings > Pages > Deploy from a branch > specsite-pages.",
  },
  none: { files: {}, advice: "Then publish the folder _site on any static host." },
};

export type HostName = keyof typeof HOSTS;
