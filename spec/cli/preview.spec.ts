import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'chai';
import { inTemporaryFolder, write, writeInto } from '../node/temporary-folder.js';
import { example, KIT } from '../tools/gallery/kit.js';
import { startPreview } from '../tools/gallery/running.js';
import { COMMAND, easytag } from './easytag.js';

const SITE = {
  'layout.html':
    '<head><link rel="stylesheet" href="/css/site.css?v=1"></head><a href="/about">{{ content }}</a>',
  'public/css/site.css': 'b { background: url(/img/a%20dot.svg), url("/gone.png") } /* é */',
  'public/img/a dot.svg': '<svg/>',
  'public/.env': 'secret',
  'private.txt': 'secret',
};

describe('easytag preview', function () {
  this.timeout(120_000);
  const classes = (word) => `import { Component, html } from 'easytag/component';
    export class Hello extends Component { static tagName = 'hello'; view(): unknown { return html\`<p>${word}</p>\`; } }
    export class Quit extends Component { static tagName = 'quit'; view() { process.exit(3); } }`;
  let folder;
  let preview;
  const edit = (files) => writeInto(folder, files);

  /** Sends the path as it is written, where `fetch` would tidy it. */
  async function get(path, options = {}) {
    const [response] = await once(request(preview.url, { path, ...options }).end(), 'response');
    return {
      status: response.statusCode,
      type: response.headers['content-type'],
      body: await text(response),
    };
  }

  async function eventually(path, wanted) {
    for (let tries = 0; tries < 300 && !(await get(path)).body.includes(wanted); tries++) {
      await setTimeout(100);
    }
    expect((await get(path)).body).to.include(wanted);
  }

  before(async () => {
    folder = mkdtempSync(join(tmpdir(), 'easytag-'));
    edit({ ...KIT, ...SITE, 'classes.ts': classes('Hi'), 'node_modules/.keep': '' });
    symlinkSync('../private.txt', join(folder, 'public/link.txt'));
    symlinkSync('..', join(folder, 'public/up'));
    const flags = '--tags tags.js --tags classes.ts --layout layout.html --static public --port 0';
    preview = await startPreview([...COMMAND, 'preview', ...flags.split(' ')], folder);
  });
  after(async () => {
    await preview?.stop();
    rmSync(folder, { recursive: true });
  });

  it('serves each component, example and frame at an address of its own', async () => {
    expect(preview.url).to.match(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect((await get('/')).body)
      .to.include('href="components/button.html"')
      .and.include('tea-kit');
    expect((await get('/components/button.html')).body)
      .to.include('A link that looks like a button.')
      .and.include('Where it leads.')
      .and.include('src="../frames/button.wide.html"');
    expect((await get('/components/button.wide.html?arg.kind=plain&width=phone')).body)
      .to.include('<option value="plain" selected>')
      .and.include('src="../frames/button.wide.html?arg.kind=plain"');
    expect((await get('/frames/button.wide.html?arg.kind=plain')).body).to.include(
      'class="button plain wide"',
    );
    expect(await get('/components/nothing.html')).to.include({ status: 404 });
  });

  it("prints a control's value as text", async () => {
    const query = new URLSearchParams({ 'arg.label': '"><script>{{ 6|add:1 }}</textarea>' });
    for (const path of ['components', 'frames']) {
      expect((await get(`/${path}/field.default.html?${query}`)).body)
        .to.include('&lt;script&gt;{{ 6|add:1 }}')
        .and.not.include('<script>');
    }
  });

  it('refuses a request for another host, and one that is no GET', async () => {
    const statusFor = async (host) => (await get('/', { headers: { host } })).status;
    const { port } = new URL(preview.url);
    for (const host of [
      'other.test',
      `other.test:${port}`,
      'localhost.other.test',
      `127.0.0.1:${port}@other.test`,
    ]) {
      expect(await statusFor(host), host).to.equal(403);
    }
    expect(await statusFor(`localhost:${port}`)).to.equal(200);
    expect(await get('/', { method: 'POST' })).to.include({ status: 405 });
  });

  it('serves the files of --static, and no others', async () => {
    expect(await get('/css/site.css')).to.deep.equal({
      status: 200,
      type: 'text/css; charset=utf-8',
      body: SITE['public/css/site.css'],
    });
    expect(await get('/frames/img/a%20dot.svg')).to.include({ status: 200, type: 'image/svg+xml' });
    const outside = [
      '/private.txt',
      '/../private.txt',
      '/..%2fprivate.txt',
      '/%2e%2e/private.txt',
      '/..%5cprivate.txt',
    ];
    const indirect = ['/link.txt', '/up/private.txt', `/${folder}/private.txt`, '/frames/..%2fprivate.txt'];
    for (const path of [
      ...outside,
      ...indirect,
      '/.env',
      '/css',
      '/css/site.css%00',
      '/gallery/..%2fcomponents/shell.html',
    ]) {
      expect(await get(path), path).to.include({ status: 404 });
    }
    expect(await get('/%E0%A4')).to.include({ status: 400 });
  });

  it('tells its pages of an edit, also to a static file', async () => {
    await get('/css/site.css');
    const [response] = await once(request(`${preview.url}gallery/edits`).end(), 'response');
    const version = async () => /data: (\w+)/.exec(await once(response, 'data'))[1];
    const before = await version();
    expect((await get('/')).body).to.include(`reload.js?version=${before}"`);
    edit({ 'public/css/site.css': 'b {}' });
    expect(await version()).not.to.equal(before);
    response.destroy();
  });

  it('shows an edit to a file, its CSS, its examples and the layout, and a new component', async () => {
    edit({ 'kit/button.css': '.button { margin: 7px }', 'kit/fresh.html': 'New' });
    edit({
      'kit/field.examples.html': example('Name', '{% field "Name" %}'),
      'layout.html': '<main>{{ content }}</main>',
    });
    await eventually('/frames/field.name.html', '<main><!--example--><label');
    await eventually('/frames/button.wide.html', 'margin: 7px');
    await eventually('/frames/fresh.default.html', 'New');
  });

  it('keeps the others working while a file or a class is broken, and recovers', async () => {
    edit({ 'kit/menu.html': '\n{% iff %}' });
    await eventually('/components/menu.html', 'kit/menu.html:2:1');
    edit({
      'classes.ts': '\nexport class {',
      'kit/field.examples.html': example('Name', '{% field "Surname" %}'),
    });
    await eventually('/components/hello.html', 'classes.ts:2:');
    await eventually('/frames/field.name.html', 'Surname');
    await eventually('/frames/hello.default.html', '<p>Hi</p>');

    edit({ 'classes.ts': classes('Hello'), 'kit/menu.html': '{% args items %}Mended' });
    await eventually('/frames/hello.default.html', '<p>Hello</p>');
    await eventually('/frames/menu.from-data.html', 'Mended');
    expect((await get('/')).body).not.to.include('class="problem"');
  });

  it('outlives a component that ends its process', async () => {
    expect((await get('/components/quit.default.html')).body).to.include('has ended its process');
    expect((await get('/frames/button.wide.html')).body).to.include('Go on');
  });

  it('keeps compiled TypeScript for the next run, which compiles what has changed since', async () => {
    const stored = readFileSync(join(folder, 'node_modules/.cache/easytag/modules.json'), 'utf8');
    expect(stored).to.include('class Hello');
    const other = join(folder, 'other');
    writeInto(other, { 'package.json': '{}', 'classes.ts': classes('One'), 'node_modules/.keep': '' });
    for (const word of ['One', 'Two']) {
      writeInto(other, { 'classes.ts': classes(word) });
      const { url, stop } = await startPreview([...COMMAND, 'preview', '-t', 'classes.ts', '-p', '0'], other);
      const page = await fetch(`${url}frames/hello.default.html`)
        .then((response) => response.text())
        .finally(stop);
      expect(page).to.include(`<p>${word}</p>`);
    }
  });

  it('says so if the port that it is given is taken', async () => {
    const args = [...COMMAND, 'preview', '--port', new URL(preview.url).port];
    const error = await startPreview(args, folder).then(({ stop }) => stop(), String);
    expect(error).to.match(/exited with 2: easytag: Can't listen on port \d+: another program has it/);
  });

  it('takes another port if the usual one is taken', async () => {
    // If this can't have the port, something else does, which serves as well.
    const holder = createServer().on('error', () => {});
    holder.listen(4600, '127.0.0.1');
    const second = await startPreview([...COMMAND, 'preview'], folder).finally(() => holder.close());
    await second.stop();
    expect(Number(new URL(second.url).port)).to.be.above(4600);
  });
});

describe('easytag preview --out', () => {
  inTemporaryFolder();
  const read = (path) => readFileSync(join('site', path), 'utf8');

  it('writes a site with no controls, whose own addresses are relative and lead to files', async () => {
    write({ ...KIT, ...SITE });
    symlinkSync('../private.txt', 'public/link.txt');
    expect(await easytag('preview --out site --layout layout.html --static public')).to.include({
      code: 0,
      stderr: 'Wrote the gallery of 3 components to site.\n',
    });
    const files = readdirSync('site', { recursive: true });
    for (const page of files.filter((name) => /^(index|components.*)\.html$/.test(name))) {
      expect(read(page)).not.to.match(/id="controls"|reload\.js/);
      for (const [, target] of read(page).matchAll(/ (?:href|src)="([^"#]+)"/g)) {
        expect(
          !target.startsWith('/') && existsSync(join('site', dirname(page), target)),
          `${target} in ${page}`,
        ).to.equal(true);
      }
    }
    expect(read('frames/button.wide.html'))
      .to.include('href="./css/site.css?v=1"')
      .and.include('href="/about"');
    expect(read('frames/css/site.css')).to.equal(
      'b { background: url(../img/a%20dot.svg), url("/gone.png") } /* é */',
    );
    expect(files.join()).not.to.match(/\.env|link\.txt/);
  });

  it('writes the assets that an engine links to', async () => {
    const config =
      "import { Engine } from 'easytag/engine'; import kit from './tags.js'; export default new Engine({ builtins: [kit], assetUrl: '/assets/' });";
    write({ ...KIT, 'engine.js': config });
    await easytag('preview --out site --config engine.js');
    const [, name] = /href="\.\/(button-\w+\.css)"/.exec(read('frames/button.wide.html'));
    expect(read(`frames/${name}`)).to.equal(KIT['kit/button.css']);
  });

  it('replaces an earlier gallery, also inside --static, and keeps what else is there', async () => {
    write({ ...KIT, 'site/CNAME': 'ours' });
    await easytag('preview --out site --static .');
    write({ 'kit/button.examples.html': example('Other', '{% button %}a{% endbutton %}') });
    expect(await easytag('preview --out site --static .')).to.include({ code: 0 });
    expect(readdirSync('site/frames'))
      .to.include('button.other.html')
      .and.not.include('button.wide.html')
      .and.not.include('site');
    expect(read('CNAME')).to.equal('ours');
  });

  it('shows and reports a broken example, and exits with 1', async () => {
    write({ ...KIT, 'kit/field.examples.html': example('Bad', '{% field %}') });
    const { code, stderr } = await easytag('preview --out site');
    expect(code).to.equal(1);
    expect(stderr)
      .to.match(/^kit.field\.examples\.html:2:3: /)
      .and.include('It shows 1 error.');
    expect(read('components/field.bad.html')).to.include('field.examples.html:2:3');
  });

  const mistakes = {
    'preview kit': 'takes no path',
    'preview --port eighty': '--port takes a number',
    'preview --port 70000': '--port takes a number',
    'preview --port 1 --out site': 'takes no --port',
    'preview --static tags.js': '--static takes a folder',
    'preview --layout gone.html': "Can't read gone.html",
    'preview --out .': 'would overwrite components',
  };
  for (const [line, message] of Object.entries(mistakes)) {
    it(`exits with 2 for "easytag ${line}"`, async () => {
      write({ ...KIT, 'components/button.html': 'Ours' });
      const { code, stderr } = await easytag(line);
      expect(stderr).to.include(message);
      expect(code).to.equal(2);
    });
  }
});
