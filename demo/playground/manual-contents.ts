const PAGE_LINK = /(?<=\]\()docs\/[^)#]+\.md/g;

/**
 * The pages by topic, as the README lists them in its section with the most links. A topic is the first cell of
 * a table's row, or else the heading above. Each page stands once, and those that the list lacks come last.
 */
export function contentsOf<Page extends { file: string }>(
  readme: string,
  pages: Page[],
): Map<string, Page[]> {
  const linksIn = (text: string) => text.match(PAGE_LINK) ?? [];
  const [list] = readme.split(/^(?=## )/m).sort((a, b) => linksIn(b).length - linksIn(a).length);
  const unlisted = new Map(pages.map((page) => [page.file, page]));
  const contents = new Map<string, Page[]>();
  const add = (topic: string, file: string) => {
    const page = unlisted.get(file);
    if (page) contents.set(topic, [...(contents.get(topic) ?? []), page]);
    unlisted.delete(file);
  };

  let heading = '';
  for (const line of list!.split('\n')) {
    heading = /^#+ (.*)/.exec(line)?.[1] ?? heading;
    const cell = /^\|([^|[]*)\|/.exec(line)?.[1]!.trim();
    for (const file of linksIn(line)) add(cell || heading, file);
  }
  for (const file of unlisted.keys()) add('More', file);
  return contents;
}
