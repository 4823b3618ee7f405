import specsite from "eleventy-plugin-specsite";

export default (eleventyConfig) => {
  eleventyConfig.setInputDirectory("site");
  eleventyConfig.setQuietMode(true);
  eleventyConfig.addPlugin(specsite, {
    sources: ["content"],
    siteUrl: "https://specs.example.org",
    templates: "site/theme",
  });
};
