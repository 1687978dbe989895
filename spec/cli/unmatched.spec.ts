import { expect } from 'chai';
import { inTemporaryFolder, write } from '../node/temporary-folder.js';
import { easytag } from './easytag.js';

describe("easytag check, on an engine's own block that lacks its other end", () => {
  inTemporaryFolder();

  const cases = [
    ['nunjucks', 'one\n {% for a in b %}\nthree', "2:2: 'for' is never closed."],
    ['twig', 'one\n {% for a in b %}\nthree', "2:2: 'for' is never closed."],
    ['twig', '{% for a in b %}\n{% if a %}\n{% endfor %}', "2:1: 'if' is never closed."],
    ['twig', 'one\n{% endfor %}', "2:1: 'endfor' has no 'for' to close."],
  ];
  for (const [engine, template, expected] of cases) {
    it(`gives the place that ${engine} doesn't, in ${JSON.stringify(template)}`, async () => {
      write({ 'a.html': template });
      expect((await easytag(`check a.html --engine ${engine}`)).stdout).to.include(`a.html:${expected}`);
    });
  }
});
