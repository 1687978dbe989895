import { expect } from 'chai';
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
    ['{\n  "a": 1\n  "b": 2\n}', 'data.json:3:3: Bad JSON. Comma expected.'],
    ['\ufeff{\r\n"a": oops}', 'data.json:2:6: Bad JSON. Invalid symbol.'],
    ['{\n  a: 1}', 'data.json:2:3: Bad JSON. A key needs double quotes.'],
    ['{"a": “b”}', 'data.json:1:7: Bad JSON. This is a curly quote'],
    ['{"a": -Infinity}', 'write null'],
    ['```json\n{}\n```', 'Markdown code fence'],
    ["{'a': 1}", 'double quotes'],
    ['{"a":\u00a01}', 'no-break'],
    ['{\n// why\n}', 'data.json:2:1: Bad JSON. JSON has no comments.'],
    ['{"a": "C:\\users"}', 'data.json:1:7: Bad JSON. Invalid unicode.'],
    ['{"a": "one\ntwo"}', 'data.json:1:7: Bad JSON. Unexpected end of string.'],
    ['{"a": [1,\n2\n\n', 'data.json:2:2: Bad JSON. Close bracket expected.'],
    ['{}\n{}', 'data.json:2:1: Bad JSON. End of file expected.'],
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
});
