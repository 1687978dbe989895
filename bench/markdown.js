// Tags in Markdown, against markdown-it's own plugin for blocks, against Markdoc, and against no plugin at all.
import Markdoc from '@markdoc/markdoc';
import { EasyTag, html } from 'easytag';
import { install } from 'easytag/markdown-it';
import MarkdownIt from 'markdown-it';
import container from 'markdown-it-container';

class Note extends EasyTag {
  static tagName = 'note';
  static endTag = true;
  note(context, nodelist, title) {
    return html`<aside title="${title}">${nodelist.render(context)}</aside>`;
  }
}

const withTags = new MarkdownIt().use(install, [Note]);
const plain = new MarkdownIt();
const withContainer = new MarkdownIt().use(container, 'note', {
  render: (tokens, index) =>
    tokens[index].nesting === 1
      ? `<aside title="${plain.utils.escapeHtml(tokens[index].info.trim().slice('note '.length))}">`
      : '</aside>\n',
});
const markdoc = { tags: { note: { render: 'aside', attributes: { title: { type: String } } } } };

// Each title differs, and each render parses the page anew, as a site's build does.
const page = (block) =>
  Array.from({ length: 200 }, (_, n) =>
    block(`Step ${n}`, `Some **bold** text, a [link](/page/${n}) and \`code\`.`),
  ).join('\n\n');
const tagged = page((title, body) => `{% note title="${title}" %}\n${body}\n{% endnote %}`);
const fenced = page((title, body) => `::: note ${title}\n${body}\n:::`);
const forMarkdoc = page((title, body) => `{% note title="${title}" %}\n${body}\n{% /note %}`);
const prose = page((title, body) => `## ${title}\n\n${body}\n\n- One\n- Two`);

const ours = () => withTags.render(tagged);

export const MARKDOWN_WORKLOADS = [
  {
    name: 'Markdown, 200 block tags',
    ours,
    peerName: 'markdown-it-container',
    peer: () => withContainer.render(fenced),
    must: 1.5,
  },
  {
    name: 'Markdown, 200 block tags',
    ours,
    peerName: 'Markdoc',
    peer: () => Markdoc.renderers.html(Markdoc.transform(Markdoc.parse(forMarkdoc), markdoc)),
    // Markdoc prints no line breaks, and an <article> around the page.
    normalise: (output) => output.replace(/\n|<\/?article>/g, ''),
    must: 0.5,
  },
  {
    name: 'Markdown, no tags',
    ours: () => withTags.render(prose),
    peerName: 'markdown-it alone',
    peer: () => plain.render(prose),
    must: 1.05,
  },
];
