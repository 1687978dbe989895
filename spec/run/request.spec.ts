import { expect } from 'chai';
import { Library, TagDefinitionError } from 'easytag';
import { Engine } from 'easytag/engine';
import { renderOnHosts } from 'easytag/testing';
import { HOST_NAMES } from '../../lib/tools/load-host.js';
import { compile, failure } from '../support/render.js';

const library = new Library()
  .simpleTag(({ services }) => `${services.db()}/${services.user}`, { name: 'served', takesContext: true })
  .simpleTag(() => 'plain', { name: 'plain' })
  .inclusionTag('form', () => new Map([['n', 1]]), { name: 'form' })
  .inclusionTag('form', () => ({ csrf_token: 'own' }), { name: 'own_form' });

const sameOnAllHosts = async (sample) => [
  ...new Set(Object.values(await renderOnHosts(HOST_NAMES, { tags: [library], ...sample }))),
];

describe('servicesFor', () => {
  class Services {
    user = 'guest';
    db() {
      return 'db';
    }
  }

  it('is called once a render on every host, and is laid over services', async () => {
    let calls = 0;
    const servicesFor = ({ name }) => (calls++, { user: name });
    const template = '{% served %},{% include "part" %}';
    const sample = {
      template,
      templates: { part: '{% served %}' },
      data: { name: 'Ada' },
      services: new Services(),
      servicesFor,
    };
    expect(await sameOnAllHosts(sample)).to.deep.equal(['db/Ada,db/Ada']);
    expect(calls).to.equal(HOST_NAMES.length);
  });

  it('is not called if nothing asks for the services', () => {
    expect(compile([library], '{% plain %}', { servicesFor: () => expect.fail() }).render()).to.equal(
      'plain',
    );
  });

  it('keeps the methods and private fields of both instances', () => {
    class App {
      #name = 'db';
      user = 'guest';
      db() {
        return this.#name;
      }
    }
    class Request {
      #name = 'Ada';
      get user() {
        return this.#name;
      }
    }
    const page = compile([library], '{% served %}', {
      services: new App(),
      servicesFor: () => new Request(),
    });
    expect(page.render()).to.equal('db/Ada');
  });

  it('may return nothing', () => {
    expect(
      compile([library], '{% served %}', { services: new Services(), servicesFor() {} }).render(),
    ).to.equal('db/guest');
  });

  it("can't wait", async () => {
    const error = await failure(() =>
      compile([library], '{% served %}', { servicesFor: async () => ({}) }).render(),
    );
    expect(error.message).to.include('servicesFor returned a promise');
  });
});

describe('a built-in template that a tag renders', () => {
  const guestOf = (options) => {
    const template = new Engine({
      builtins: [library],
      templates: { form: '{{ user }}' },
      ...options,
    }).fromString('{% served %}');
    return new Library().inclusionTag(template, () => ({}), { name: 'guest' });
  };
  const services = { db: () => 'host', user: 'Ada' };

  it("lends its tags the caller's services on every host", async () => {
    expect(await sameOnAllHosts({ tags: [guestOf({})], template: '{% guest %}', services })).to.deep.equal([
      'host/Ada',
    ]);
  });

  it('keeps the services of its own engine', async () => {
    const tags = [guestOf({ services: { db: () => 'own', user: 'Bo' } })];
    expect(await sameOnAllHosts({ tags, template: '{% guest %}', services })).to.deep.equal(['own/Bo']);
  });
});

describe('shared', () => {
  it("has the render's own value, whatever a template has assigned", async () => {
    const sample = {
      template: '{% plain as user %}{% form %}',
      templates: { form: '{{ user }}{{ n }}' },
      data: { user: 'Ada' },
    };
    expect(await sameOnAllHosts({ ...sample, shared: ['user'] })).to.deep.equal(['Ada1']);
  });

  it("lets an inclusion tag's data hide the CSRF token", async () => {
    const sample = {
      template: '{% form %},{% own_form %}',
      templates: { form: '{{ csrf_token }}' },
      data: { csrf_token: 'T' },
    };
    expect(await sameOnAllHosts(sample)).to.deep.equal(['T,own']);
  });

  it('must be a list of names', () => {
    expect(() => new Engine({ shared: 'user' })).to.throw(TagDefinitionError, 'a list of names');
  });
});

describe("a render's data", () => {
  it("can't join another render by naming the reserved key", () => {
    const data = JSON.parse('{ "__easytag": { "render": {} } }');
    expect(compile([library], '{% plain %}').render(data)).to.equal('plain');
  });
});
