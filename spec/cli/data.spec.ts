import { expect } from 'chai';
import fc from 'fast-check';
import { findJsonFault } from '../../lib/tools/json-fault.js';
import { inTemporaryFolder, write } from '../node/temporary-folder.js';
import { easytag } from './easytag.js';

describe('easytag render --data', () => {
  inTemporaryFolder();

  function renderWith(data: string | Uint8Array) {
    write({ 'a.html': '{{ name }}', 'data.json': data });
    return easytag('render a.html --data data.json');
  }

  const json = '\ufeff{\r\n\t"name": "Zoë"\r\n}\r\n';
  for (const encoding of ['utf8', 'utf16le'] as const) {
    it(`reads ${encoding} with a byte-order mark and CRLF, from a file and from standard input`, async () => {
      const bytes = Buffer.from(json, encoding);
      expect((await renderWith(bytes)).stdout).to.equal('Zoë');
      expect((await easytag('render a.html --data -', { stdin: bytes })).stdout).to.equal('Zoë');
    });
  }

  const faults: [data: string | Uint8Array, message: string][] = [
    ['{\n  "a": 1,\n}', 'data.json:2:9: Bad JSON. JSON allows no comma after the last item.'],
    ['{\n  "a": 1\n  "b": 2\n}', "data.json:3:3: Bad JSON. Expected ',' or '}'."],
    ['\ufeff{\r\n"a": oops}', 'data.json:2:6: Bad JSON. Expected a value.'],
    ['{\n  a: 1}', 'data.json:2:3: Bad JSON. Expected a key in double quotes.'],
    ['{"a": “b”}', 'data.json:1:7: Bad JSON. This is a curly quote'],
    ['{"a": -Infinity}', 'write null'],
    ['```json\n{}\n```', 'Markdown code fence'],
    ["{'a': 1}", 'double quotes'],
    ['{"a":\u00a01}', 'no-break'],
    ['{\n// why\n}', 'data.json:2:1: Bad JSON. JSON has no comments.'],
    ['{"a": "C:\\users"}', 'data.json:1:10: Bad JSON. This is no escape.'],
    ['{"a": "one\ntwo"}', 'data.json:1:7: Bad JSON. This string is not closed'],
    ['{"a": [1,\n2\n\n', "data.json:2:2: Bad JSON. The file ends where ',' or ']' should be."],
    ['{}\n{}', 'data.json:2:1: Bad JSON. Expected the end of the file.'],
    [Buffer.from('{\n"a": "é"}', 'latin1'), 'data.json:2:7: This is not valid UTF-8'],
    ['\n', 'data.json is empty'],
    ['[1]', 'data.json must hold a JSON object'],
    ['null', 'data.json must hold a JSON object'],
  ];
  for (const [data, message] of faults) {
    it(`explains ${JSON.stringify(String(data))}`, async () => {
      const result = await renderWith(data);
      expect(result).to.include({ code: 2, stdout: '' });
      expect(result.stderr).to.include(message);
    });
  }

  it('finds a fault in exactly the texts that JSON.parse refuses', () => {
    const piece = fc.constantFrom('', ...'{}[],:"\\ \n\t-+.0e', 'true', '\\u12');
    const damaged = fc
      .tuple(fc.json({ maxDepth: 3 }), fc.nat(), fc.nat(2), piece)
      .map(
        ([text, at, cut, added]) =>
          text.slice(0, at % text.length) + added + text.slice((at % text.length) + cut),
      );
    const parses = (text: string) => {
      try {
        JSON.parse(text);
        return true;
      } catch {
        return false;
      }
    };
    const agrees = (text: string) => (findJsonFault(text) === undefined) === parses(text);
    fc.assert(fc.property(damaged, agrees), { seed: 8, numRuns: 2000 });
  });
});
