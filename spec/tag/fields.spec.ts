import { expect } from 'chai';
import {
  Arg,
  describeTag,
  EasyNode,
  EasyTag,
  EndTag,
  Intermediate,
  Library,
  Tag,
  TagDefinitionError,
} from 'easytag';
import { compile, failure, render, renderAsync } from '../support/render.js';

@Tag('badge')
class Badge extends EasyTag {
  @Arg({ type: String, description: 'What it says.' }) text;
  @Arg({ choices: ['s', 'l'] }) size = 's';
  @Arg('for', { named: true, optional: true }) target;
  @Arg({ flag: true }) round;

  badge() {
    return [this.text, this.size, this.target, this.round].join();
  }
}

describe('arguments as fields', () => {
  it('are described as any other', () => {
    expect(describeTag(Badge).args).to.deep.equal([
      { name: 'text', kind: 'value', required: true, type: 'string', description: 'What it says.' },
      { name: 'size', kind: 'value', required: false, default: 's', choices: ['s', 'l'] },
      { name: 'for', kind: 'value', required: false, named: true },
      { name: 'round', kind: 'flag', required: false, default: false },
    ]);
  });

  it('are described without a default that is an instance', () => {
    class Dated extends Badge {
      @Arg() at = new Date();
    }
    expect(describeTag(Dated).args.at(-1)).to.deep.equal({ name: 'at', kind: 'value', required: false });
  });

  it('are in the usage line', async () => {
    const { message } = await failure(() => compile([Badge], '{% badge %}'));
    expect(message).to.include('{% badge text [size="s"] [round] [for=…] %}');
  });

  it('take a spread, a flag and a value that waits', async () => {
    const data = { all: { text: 'a', for: 'b' }, later: Promise.resolve('l') };
    expect(await renderAsync([Badge], '{% badge round ...all size=later %}', data)).to.equal('a,l,b,true');
  });

  it("come before the handler's own", async () => {
    @Tag('mixed')
    class Mixed extends EasyTag {
      @Arg({ rest: true }) others;
      @Arg() first;
      mixed(context, nodelist, second) {
        return `${this.first}/${second}/${this.others}`;
      }
    }
    expect(await render([Mixed], '{% mixed 1 2 3 4 %}')).to.equal('1/2/3,4');
  });

  it('keep an initializer for a flag or keywords that are left out', async () => {
    @Tag('panel')
    class Panel extends EasyTag {
      @Arg({ flag: true }) open = true;
      @Arg({ keywords: true }) others = { id: 'a' };
      panel() {
        return `${this.open}:${Object.keys(this.others)}`;
      }
    }
    expect(await render([Panel], '{% panel %} {% panel open=no lang=1 %}', { no: 0 })).to.equal(
      'true:id false:lang',
    );
  });

  it('work on an EasyNode', async () => {
    class Twice extends EasyNode {
      @Arg({ type: Number }) value;
      renderContext() {
        return this.value * 2;
      }
    }
    expect(await render([new Library().tag('twice', Twice.parse)], '{% twice "2" %}')).to.equal('4');
  });

  it("take a subclass's initializer, and keep their place when it declares them again", async () => {
    @Tag('big')
    class Big extends Badge {
      override size = 'l';
      @Arg() extra;
      @Arg({ type: Number }) override text;
    }
    expect(await render([Big, Badge], '{% big "01" "x" %} {% badge "01" %}')).to.equal(
      '1,l,,false 01,s,,false',
    );
  });
});

describe("a section's args", () => {
  class Steps extends EasyTag {
    static tagName = 'steps';
    static endTag = true;
    static intermediateTags = [{ name: 'step', args: [{ name: 'at', type: Number, named: true }] }];
    steps() {}
    step(context, nodelist, value) {
      return value + 1;
    }
  }

  it('may stand in an entry of intermediateTags', async () => {
    expect(await render([Steps], '{% steps %}{% step at="1" %}{% endsteps %}')).to.equal('2');
    const { message } = await failure(() => compile([Steps], '{% steps %}{% step 1 %}{% endsteps %}'));
    expect(message).to.include("Give 'at' as a keyword.").and.include('[{% step at=… %} …]');
  });

  it('give way to what a subclass declares for the handler', async () => {
    class Words extends Steps {
      static args = { step: ['word'] };
    }
    expect(await render([Words], '{% steps %}{% step word="1" %}{% endsteps %}')).to.equal('11');
  });
});

describe('a mistake in a field', () => {
  const refuses = (message, declare) =>
    it(`is refused: ${message}`, () =>
      expect(() => describeTag(declare())).to.throw(TagDefinitionError, message));

  refuses(
    "would hide the class's member of that name. Give the field another name, and keep the argument's: @Arg('parent') mode.",
    () => {
      class Wrong extends Badge {
        @Arg() parent;
      }
      return Wrong;
    },
  );
  refuses("has both a 'default' and an initializer", () => {
    class Wrong extends Badge {
      @Arg({ default: 1 }) level = 2;
    }
    return Wrong;
  });
  refuses('has a default that must be one of "s", "l", not "m"', () => {
    class Wrong extends Badge {
      size = 'm';
    }
    return Wrong;
  });
  refuses(
    "has the required argument 'b' after the optional 'a'. Put it first, or give one of them { named: true }.",
    () => {
      class Wrong extends Badge {
        @Arg() a = 1;
        @Arg() b;
      }
      return Wrong;
    },
  );
  refuses("has two arguments named 'text'", () => {
    class Wrong extends Badge {
      badge(context, nodelist, text) {}
    }
    return Wrong;
  });
  refuses("can't have both 'rest' and 'named'", () => {
    class Wrong extends Badge {
      @Arg({ rest: true, named: true }) all;
    }
    return Wrong;
  });
  refuses("The field 'a' of Wrong is declared twice.", () => {
    class Wrong extends Badge {
      @Arg('x') @Arg('y') a;
    }
    return Wrong;
  });
  refuses('@Arg needs its parentheses', () => {
    class Wrong extends Badge {
      @Arg a;
    }
    return Wrong;
  });
  refuses('neither static nor #private, or on such a field', () => {
    class Wrong extends Badge {
      @Arg() static a;
    }
    return Wrong;
  });
  refuses("@Arg on the method 'badge' needs a name", () => {
    class Wrong extends Badge {
      @Arg({ type: Number })
      badge(context, nodelist, level) {}
    }
    return Wrong;
  });
  refuses("The section 'more' declares its arguments twice.", () => {
    @EndTag()
    class Wrong extends Badge {
      @Intermediate({ args: ['a'] })
      @Arg('b')
      more(context, nodelist, a) {}
    }
    return Wrong;
  });
});
