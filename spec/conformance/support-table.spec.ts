import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { PAGE, pageWithTable } from '../../scripts/support-table.js';

describe('the support table', () => {
  it("says what the hosts' profiles say (npm run docs:hosts writes it)", async () => {
    expect(readFileSync(PAGE, 'utf8'))
      .to.include('| Async tags')
      .and.equal(await pageWithTable());
  });
});
