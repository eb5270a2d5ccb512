import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { Marked } from "marked";

/** As GitHub makes them, so that one link serves the Markdown and the site. */
export const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} -]/gu, "")
    .replaceAll(" ", "-");

const pageOf = (file) => file.replace(/^functions\.md/, "help.md").replace(/^([\w-]+)\.md/, "$1.html");

const marked = new Marked({
  walkTokens(token) {
    if (token.type === "link") token.href = pageOf(token.href);
  },
  renderer: {
    heading({ tokens, depth, text }) {
      return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
  },
});

/** The site's pages, from the same Markdown as the repository's manual. */
export function writeManual(folder) {
  const template = readFileSync("assets/page.html", "utf8");
  const write = (source, page) => {
    const markdown = readFileSync(source, "utf8");
    const title = /^# (.*)/.exec(markdown)[1];
    writeFileSync(
      `${folder}/${page}`,
      template.replace("{title}", title).replace("{body}", () => marked.parse(markdown)),
    );
  };
  write("assets/index.md", "index.html");
  for (const file of readdirSync("docs").filter((name) => name.endsWith(".md"))) write(`docs/${file}`, pageOf(file));
  cpSync("docs/images", `${folder}/images`, { recursive: true });
}
