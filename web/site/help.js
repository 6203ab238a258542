// @ts-check
// The manual as one page of the site. The address chooses the chapter that is shown, so the page needs no script.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./tools.js";

/** These are for those who work on codechart itself. */
const LEFT_OUT = ["architecture", "testing", "performance"];

/** @param {string} path @returns {Buffer} */
const read = (path) => readFileSync(join(ROOT, path));

/** The anchor that the links of the manual use for a heading. @param {string} heading @returns {string} */
const slug = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} -]/gu, "")
    .replaceAll(" ", "-");

/**
 * @param {string} style the address of the style sheet
 * @param {(name: string, bytes: Uint8Array) => string} writePicture gives the picture's address
 * @returns {Promise<string>}
 */
export async function help(style, writePicture) {
  const { Marked } = await import("marked");
  const linked = [...String(read("README.md")).matchAll(/\]\(docs\/([\w-]+)\.md/g)].map(([, name]) => name);
  const chapters = [...new Set(["browser", ...linked])].filter((name) => !LEFT_OUT.includes(name));
  /** @type {string[]} */
  const contents = [];
  /** @param {string} chapter @returns {string} */
  const render = (chapter) => {
    const marked = new Marked({
      renderer: {
        heading({ tokens, text, depth }) {
          const [id, words] = [`${chapter}--${slug(text)}`, this.parser.parseInline(tokens)];
          if (depth === 1) contents.push(`<a href="#${chapter}">${words}</a>`);
          return `<h${depth}${depth === 1 ? "" : ` id="${id}"`}>${words}</h${depth}>\n`;
        },
        link({ href, tokens }) {
          const [words, [, page = chapter, heading] = []] = [
            this.parser.parseInline(tokens),
            /^(?:([\w-]+)\.md)?(?:#(.*))?$/.exec(href) ?? undefined,
          ];
          if (/^https:/.test(href)) return `<a href="${href}">${words}</a>`;
          // The files of the repository are not in the site.
          const isInSite = /^([\w-]+\.md|#)/.test(href) && chapters.includes(page);
          return isInSite ? `<a href="#${page}${heading ? `--${heading}` : ""}">${words}</a>` : words;
        },
      },
    });
    const html = marked.parse(String(read(`docs/${chapter}.md`)), { async: false });
    const placed = html.replace(
      /<img src="([^"]+)"/g,
      (_, path) => `<img loading="lazy" src="${writePicture(path, read(join("docs", path)))}"`,
    );
    return `<article id="${chapter}">\n${placed.replace(/<(pre|table)>/g, '<$1 tabindex="0">')}</article>`;
  };
  const articles = chapters.map(render);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>The manual of codechart</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${style}">
<main>${articles.join("\n")}</main>
<nav aria-label="Chapters"><b>The manual</b>${contents.join("")}</nav>
</html>
`;
}
