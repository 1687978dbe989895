import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { easytag } from '../cli/easytag.js';

describe("the shop's templates", () => {
  const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
  const start = process.cwd();
  const { warn } = console;

  // A copy, within the repository so that `easytag` resolves.
  beforeEach(() => {
    mkdirSync(path('../tmp'), { recursive: true });
    process.chdir(mkdtempSync(path('../tmp/shop-')));
    cpSync(path('../../demo/shop'), '.', { recursive: true });
    writeFileSync('tsconfig.json', JSON.stringify({ extends: '../../../tsconfig.json', include: ['.'] }));
    console.warn = () => {};
  });
  afterEach(() => {
    const copy = process.cwd();
    process.chdir(start);
    console.warn = warn;
    rmSync(copy, { recursive: true });
  });

  it('all have types, and fit them', async () => {
    for (const name of readdirSync('views')) {
      expect(readFileSync(join('views', name), 'utf8')).to.contain('{# @data ');
    }
    const { code, stdout } = await easytag('check');
    expect([stdout, code]).to.deep.equal(['', 0]);
  });

  it('fail the check where a model or a load lacks what they print', async () => {
    const rename = (file, from, to) => writeFileSync(file, readFileSync(file, 'utf8').replace(from, to));
    rename('store.ts', 'cents: number', 'price: number');
    rename('order-form.ts', 'key: string', 'id: string');
    rename('components.ts', '{ packs:', '{ left:');
    rename('components.ts', '{ days:', '{ time:');
    writeFileSync('components/field.html', '{{ loaded }}', { flag: 'a' });
    const { errors } = JSON.parse((await easytag('check --format json')).stdout);
    expect(new Set(errors.map(({ file, code }) => `${file} ${code}`))).to.have.all.keys(
      'components/product_card.html unknown-member',
      'views/order.html unknown-member',
      'components/field.html unknown-name',
      'components/stock.html unknown-member',
      'components/delivery.html unknown-member',
    );
  });

  it('render in the gallery', async () => {
    const { code, stdout, stderr } = await easytag('snapshot --update');
    expect(code, stdout + stderr).to.equal(0);
    const shown = (name) => readFileSync(`snapshots/${name}.snap.html`, 'utf8');
    expect(shown('product_card/in-stock')).to.contain('12 packs left');
    expect(shown('product_card/no-answer-from-the-warehouse')).to.contain('tell the stock');
    expect(shown('field/with-an-error')).to.contain('aria-invalid');
  });
});
