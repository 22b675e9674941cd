// The owner's welcome text: HTML from SourceBans++ 1.8, or Markdown. Only plain formatting and links get through.
import MarkdownIt from "markdown-it";
import xss from "xss";

const markdown = new MarkdownIt({ html: true, linkify: true }).disable("code");
const plainTags = "p br hr b strong i em u s code pre blockquote ul ol li h3".split(" ");

const options = {
  whiteList: { ...Object.fromEntries(plainTags.map((tag) => [tag, []])), a: ["href"] },
  stripIgnoreTag: true,
  stripIgnoreTagBody: ["script", "style"],
};

let last = { source: "", html: "" };

export function introHtml(source: string): string {
  // The page has its own first two levels of heading.
  if (source !== last.source)
    last = { source, html: xss(markdown.render(source).replace(/(<\/?h)[1-6]\b/gi, "$13"), options) };
  return last.html;
}
