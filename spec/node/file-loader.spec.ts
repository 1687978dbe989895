import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { TemplateDoesNotExist, TemplateSyntaxError } from 'easytag';
import { Engine } from 'easytag/engine';
import { fileLoader } from 'easytag/node';
import { inTemporaryFolder, write } from './temporary-folder.js';

const engineOn = (...args: Parameters<typeof fileLoader>) => new Engine({ loader: fileLoader(...args) });
const render = (engine: Engine, name: string, data = {}) => engine.getTemplate(name).render(data);

describe('fileLoader', () => {
  inTemporaryFolder();

  it('takes a template from the first directory that has it', () => {
    write({
      'site/a.html': 'site {% include "parts/b.html" %}',
      'theme/a.html': 'no',
      'theme/parts/b.html': 'theme',
    });
    expect(render(engineOn(['site', 'theme']), 'a.html')).to.equal('site theme');
  });

  describe('a template that extends its own name', () => {
    const adding = (text: string) =>
      `{% extends "a.html" %}{% block b %}{{ block.super }}${text}{% endblock %}`;
    beforeEach(() =>
      write({
        'site/a.html': adding('3'),
        'theme/a.html': adding('2'),
        'base/a.html': '[{% block b %}1{% endblock %}]',
      }),
    );

    it('gets the one in the next directory that has it', () => {
      expect(render(engineOn(['site', 'none', 'theme', 'base']), 'a.html')).to.equal('[123]');
    });

    it('sees that one change', () => {
      const engine = engineOn(['site', 'base'], { reload: true });
      render(engine, 'a.html');
      write({ 'base/a.html': '({% block b %}0{% endblock %})' });
      expect(render(engine, 'a.html')).to.equal('(03)');
    });

    it('fails if there is none', () => {
      expect(() => render(engineOn(['site', 'theme']), 'a.html'))
        .to.throw(TemplateDoesNotExist)
        .with.property('code', 'circular-extends');
    });
  });

  it('takes a file URL, and keeps its place when the working directory changes', () => {
    write({ 'views/a.html': 'a' });
    const engines = [engineOn(pathToFileURL('views')), engineOn('views')];
    process.chdir('views');
    expect(engines.map((engine) => render(engine, 'a.html'))).to.deep.equal(['a', 'a']);
  });

  it('lists where it looked', () => {
    expect(() => engineOn(['site', 'theme']).getTemplate('a.html'))
      .to.throw(TemplateDoesNotExist)
      .with.deep.property('tried', [resolve('site/a.html'), resolve('theme/a.html')]);
  });

  it('finds nothing in a folder, under a file, or by a name that is too long', () => {
    write({ 'views/parts/a.html': 'a' });
    const found = ['', '.', 'parts', 'parts/a.html/b', 'x'.repeat(5000)].map(fileLoader('views').load);
    expect(found).to.deep.equal(Array(5).fill(undefined));
  });

  it('refuses anything but directories', () => {
    expect(() => fileLoader([])).to.throw(TypeError, 'at least one directory');
    expect(() => fileLoader(undefined as never)).to.throw(TypeError, 'takes a directory');
  });

  describe('names', () => {
    beforeEach(() => write({ 'secret.html': 'secret', 'views-old/a.html': 'old', 'views/a.html': 'a' }));
    const expectRefused = (name: string, reason: string) =>
      expect(() => fileLoader('views').load(name))
        .to.throw(TemplateDoesNotExist, reason)
        .with.property('code', 'template-refused');

    for (const name of ['../secret.html', 'x/../../secret.html', '..\\secret.html', '../views/a.html']) {
      it(`refuses ${name}`, () => void expectRefused(name, "'..'"));
    }

    it('refuses absolute paths of any system', () => {
      for (const name of [resolve('views/a.html'), 'C:\\views\\a.html', '\\views']) {
        expectRefused(name, 'relative');
      }
    });

    it('refuses a null character', () => void expectRefused('a.html\0.txt', 'null character'));

    it('refuses a link to a file or a folder outside', () => {
      symlinkSync('../secret.html', 'views/file.html');
      symlinkSync('../views-old', 'views/folder');
      expectRefused('file.html', 'link');
      expectRefused('folder/a.html', 'link');
    });

    it('refuses a name that comes from data, at the place of the include', () => {
      expect(() => engineOn('views').renderString('\n{% include name %}', { name: resolve('secret.html') }))
        .to.throw(TemplateDoesNotExist)
        .with.property('line', 2);
    });

    it('follows links among its directories, which may be links themselves', () => {
      symlinkSync('views', 'current');
      symlinkSync('../views-old/a.html', 'views/old.html');
      expect(render(engineOn(['missing', 'current', 'views-old']), 'old.html')).to.equal('old');
    });

    it('allows dots that lead nowhere', () => {
      write({ 'views/..a/b..html': 'dots' });
      expect(fileLoader('views').load('..a/b..html')?.source).to.equal('dots');
    });
  });

  describe('reloading', () => {
    beforeEach(() => write({ 'theme/a.html': '[{% include "b.html" %}]', 'theme/b.html': 'one' }));

    it('is off by default', () => {
      const engine = engineOn('theme');
      render(engine, 'a.html');
      write({ 'theme/b.html': 'two' });
      expect(render(engine, 'a.html')).to.equal('[one]');
    });

    it('sees a change of the same size in an included file', () => {
      const engine = engineOn('theme', { reload: true });
      render(engine, 'a.html');
      write({ 'theme/b.html': 'two' });
      expect(render(engine, 'a.html')).to.equal('[two]');
    });

    it('compiles an unchanged file once', () => {
      const engine = engineOn('theme', { reload: true });
      expect(engine.getTemplate('a.html')).to.equal(engine.getTemplate('a.html'));
    });

    it('sees a new file in an earlier directory, and a deleted one', () => {
      mkdirSync('site');
      const engine = engineOn(['site', 'theme'], { reload: true });
      render(engine, 'a.html');
      write({ 'site/b.html': 'own' });
      expect(render(engine, 'a.html')).to.equal('[own]');
      rmSync('theme/a.html');
      expect(() => render(engine, 'a.html')).to.throw(TemplateDoesNotExist);
    });
  });

  describe('encodings', () => {
    const text = '😀 <p>Zoë\r\n{{ a }}</p>';
    const utf16 = (source: string) => Buffer.from(source, 'utf16le');
    const files = {
      'UTF-8 with a byte-order mark': Buffer.from(`\ufeff${text}`),
      'UTF-16LE': utf16(`\ufeff${text}`),
      'UTF-16BE': utf16(`\ufeff${text}`).swap16(),
      'UTF-16LE with no mark': utf16(text),
      'UTF-16BE with no mark': utf16(text).swap16(),
    };
    for (const [encoding, bytes] of Object.entries(files)) {
      it(`reads ${encoding}`, () => {
        write({ 'a.html': bytes });
        expect(fileLoader('.').load('a.html')?.source).to.equal(text);
      });
    }

    it('reads an empty file', () => {
      write({ 'a.html': '' });
      expect(render(engineOn('.'), 'a.html')).to.equal('');
    });

    it('names the place of the first byte that is not UTF-8', () => {
      write({ 'a.html': Buffer.from('one\ncafé', 'latin1') });
      expect(() => engineOn('.').getTemplate('a.html'))
        .to.throw(TemplateSyntaxError, 'Windows-1252')
        .that.includes({ code: 'bad-encoding', templateName: 'a.html', line: 2, column: 4 });
    });

    it('names UTF-32', () => {
      write({ 'a.html': Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]) });
      expect(() => engineOn('.').getTemplate('a.html')).to.throw(TemplateSyntaxError, 'UTF-32');
    });
  });
});
