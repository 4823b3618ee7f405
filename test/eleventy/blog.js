import { eleventyProject } from "../support/eleventy.js";
import { BASE, META, SUITE } from "../support/samples.js";

/** What a template language or Markdown would act on. */
export const RISKY = "{{ 6 * 7 }} {% broken *a* _b_ [c](d) $&";
export const CODE = "one\n\n    # two";

const SET_UP = `
  const { HtmlBasePlugin, I18nPlugin, IdAttributePlugin } = await import("@11ty/eleventy");
  const { eleventyImageTransformPlugin } = await import("@11ty/eleventy-img");
  const { feedPlugin } = await import("@11ty/eleventy-plugin-rss");
  config.addPlugin(specsite, {
    sources: ["content", { path: "paid", hide_fields: ["statement"] }],
    rules: { "untested-requirement": "off", orphan: "off" },
    layout: "frame.njk",
    addToCollections: true,
  });
  config.addPlugin(HtmlBasePlugin);
  config.addPlugin(IdAttributePlugin);
  config.addPlugin(I18nPlugin, { defaultLanguage: "en" });
  config.addPlugin((await import("@11ty/eleventy-navigation")).default);
  config.addPlugin(eleventyImageTransformPlugin, { formats: ["png"], transformOnRequest: false });
  config.addPlugin(feedPlugin, {
    collection: { name: "all" },
    metadata: { title: "Night shift", base: "https://blog.example/" },
  });
  config.addBundle("css", { bundleHtmlContentFromSelector: "style" });
  config.addBundle("js", { bundleHtmlContentFromSelector: "script" });
  return { dir: { input: "blog" } };`;

const FRAME = `<!doctype html>
<html lang="{{ page.lang }}">
<head>
<meta charset="utf-8">
<title>{{ title }}</title>
<meta name="description" content="{{ description }}">
<style>{% getBundle "css" %}</style>
{% specsiteHead %}
</head>
<body data-entry="{{ entry.uri }}" data-tags="{{ tags }}" data-others="{{ page.url | locale_links | length }}">
<style>body { font-family: serif } main { width: 30rem }</style>
<header id="frame">
<h2>Night shift</h2>
{{ collections.all | eleventyNavigation | eleventyNavigationToHtml | safe }}
<p><a href="/docs/search/">Docs</a> <code>code</code> <input aria-label="Name"> <img src="/moon.svg" alt="Moon"></p>
</header>
<main {{ "data-pagefind-body" if searched }}>{{ content | safe }}</main>
</body>
</html>`;

const svg = (shape) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20">${shape}</svg>`;
const page = (data, text) =>
  `---json\n${JSON.stringify({ layout: "frame.njk", ...data })}\n---\n${text}`;
const apart = { eleventyExcludeFromCollections: true };

/** A blog with the official plugins and two standards, one of which withholds its text. */
export const blogProject = () =>
  eleventyProject(SET_UP, {
    "content/_meta.yaml": `${META}history:\n  - { date: 2024-05-06, description: First. }`,
    "content/suite.yaml": SUITE,
    "content/tricky.yaml": `identifier: /req/core/risky
statement: |
  It SHALL print \`${RISKY}\`.

  ![A shade](shade.svg)

  \`\`\`
${CODE.replace(/^/gm, "  ")}
  \`\`\``,
    "content/shade.svg": svg('<rect width="9" height="9"/>'),
    "paid/_meta.yaml": "title: Fuses\nbase: https://specs.example.org/fuse/2",
    "paid/fuse.yaml": "identifier: /req/melt\nstatement: A fuse SHALL liquefy.",
    "blog/_includes/frame.njk": FRAME,
    "blog/moon.svg": svg('<circle r="9"/>'),
    "blog/index.njk": page(
      { title: "Home", pagination: { data: "collections.all", size: 500 }, ...apart },
      "<h1>Every page</h1>",
    ),
    "blog/docs/search.md": page({ title: "Docs", eleventyNavigation: { key: "Docs" } }, "# Docs"),
    "blog/404.md": page({ permalink: "404.html", ...apart }, "# Lost in the dark"),
    "blog/en/dusk.md": page(
      { title: "Dusk", tags: ["evenings"], searched: true },
      `# Dusk

Glowworms need [light]({{ "/req/core/light" | specsiteUrl }}). <i data-pagefind-ignore>Nightjars</i>

- A list
  {% specsite "${BASE}/req/core/risky" %}

In a line: {% specsite "/req/core/risky" %}

{% specsite "/req/melt" %}`,
    ),
    "blog/fr/dusk.md": page({ title: "Le soir" }, "# Le soir"),
    "blog/tags.njk": page(
      {
        pagination: { data: "collections", size: 1, alias: "tag", filter: ["all"] },
        permalink: "/tags/{{ tag | slugify }}/",
        ...apart,
      },
      `{% for item in collections[tag] %}<a href="{{ item.page.url }}">{{ item.data.title }}</a>{% endfor %}`,
    ),
    "blog/sitemap.njk": page(
      { permalink: "/sitemap.xml", layout: false, ...apart },
      `<urlset>{% for item in collections.all %}
<url><loc>{{ item.url | htmlBaseUrl("https://blog.example/") }}</loc><lastmod>{{ item.date.toISOString() }}</lastmod></url>
{% endfor %}</urlset>`,
    ),
  });
