// The `card` tag as one would write it by hand for each host, with care for speed.
import { Hash, Tag } from 'liquidjs';
import nunjucks from 'nunjucks';

const ENTITIES = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#x27;' };
const BY_CODE = Array.from({ length: 63 }, (_, code) => ENTITIES[String.fromCharCode(code)]);

function escape(text) {
  let escaped = '';
  let done = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code >= BY_CODE.length || BY_CODE[code] === undefined) continue;
    escaped += text.slice(done, i) + BY_CODE[code];
    done = i + 1;
  }
  return done === 0 ? text : escaped + text.slice(done);
}

const card = (title, body, footer) => `<div><h3>${escape(title)}</h3>${body}<footer>${footer}</footer></div>`;

export const addNativeCard = {
  nunjucks(environment) {
    environment.addExtension('card', {
      tags: ['card'],
      parse(parser, nodes) {
        const { value } = parser.nextToken();
        const signature = parser.parseSignature(null, true);
        parser.advanceAfterBlockEnd(value);
        const bodies = ['footer', 'endcard'].map((closer) => {
          const body = parser.parseUntilBlocks(closer);
          parser.advanceAfterBlockEnd();
          return body;
        });
        return new nodes.CallExtension(this, 'run', signature, bodies);
      },
      run: (context, { title }, body, footer) =>
        new nunjucks.runtime.SafeString(card(title, body(), footer())),
    });
  },

  liquid(engine) {
    class LiquidCard extends Tag {
      parts = [[]];
      constructor(token, tokens, liquid, parser) {
        super(token, tokens, liquid);
        this.hash = new Hash(token.args);
        for (let next = tokens.shift(); next.name !== 'endcard'; next = tokens.shift()) {
          if (next.name === 'footer') this.parts.push([]);
          else this.parts.at(-1).push(parser.parseToken(next, tokens));
        }
      }
      *render(context) {
        const { renderer } = this.liquid;
        const { title } = yield this.hash.render(context);
        const body = yield renderer.renderTemplates(this.parts[0], context);
        return card(title, body, yield renderer.renderTemplates(this.parts[1], context));
      }
    }
    engine.registerTag('card', LiquidCard);
  },

  handlebars(instance) {
    instance.registerHelper('card', function ({ hash, fn, inverse }) {
      return card(hash.title, fn(this), inverse(this));
    });
  },

  // Twig renders a section as a tag of its own, so the footer's is handed the rest through the state.
  twig(instance) {
    instance.extend((Twig) => {
      const define = Twig.exports.extendTag;
      define({
        type: 'card',
        regex: /^card\s+title=(.+)$/,
        next: ['footer'],
        open: true,
        compile(token) {
          const { stack } = Twig.expression.compile.call(this, { value: token.match[1] });
          return Object.assign(token, { stack });
        },
        parse(token, context, chain) {
          return Twig.expression.parseAsync.call(this, token.stack, context).then((title) =>
            this.parseAsync(token.output, context).then((body) => {
              this.card = { title, body };
              return { chain, output: '' };
            }),
          );
        },
      });
      define({
        type: 'footer',
        regex: /^footer$/,
        next: ['endcard'],
        open: false,
        parse(token, context, chain) {
          const { title, body } = this.card;
          return this.parseAsync(token.output, context).then((footer) => ({
            chain,
            output: Twig.Markup(card(title, body, footer)),
          }));
        },
      });
      define({ type: 'endcard', regex: /^endcard$/, next: [], open: false });
    });
  },

  vento(environment) {
    environment.utils.card = card;
    environment.tags.push((env, [, code], output, tokens) => {
      const title = /^card\s+title=(.*)$/s.exec(code)?.[1];
      if (title === undefined) return undefined;
      const [body, footer] = [env.getTempVariable(), env.getTempVariable()];
      return `{ let ${body} = "", ${footer} = "";
        ${env.compileTokens(tokens, body, 'footer').join('\n')}
        ${env.compileTokens(tokens, footer, '/card').join('\n')}
        ${output} += __env.utils.card(${title}, ${body}, ${footer}); }`;
    });
  },

  edge(engine) {
    engine.global('$card', card);
    engine.registerTag({ tagName: 'footer', block: false, seekable: false, compile() {} });
    engine.registerTag({
      tagName: 'card',
      block: true,
      seekable: true,
      compile(parser, buffer, { properties, loc, filename, children }) {
        const { generateAST, transformAst, stringify } = parser.utils;
        const assignment = generateAST(properties.jsArg, loc, filename).expression;
        const title = stringify(transformAst(assignment.right, filename, parser));
        const at = children.findIndex((child) => child.properties?.name === 'footer');
        const part = (outputVar, tokens) => {
          const inner = buffer.create(filename, { outputVar });
          for (const token of tokens) parser.processToken(token, inner);
          return inner.disableFileAndLineVariables().disableReturnStatement().disableTryCatchBlock().flush();
        };
        const parts = `${part('$body', children.slice(0, at))} ${part('$footer', children.slice(at + 1))}`;
        buffer.writeStatement(`{ ${parts}`, filename, loc.start.line);
        buffer.outputExpression(`state.$card(${title}, $body, $footer)`, filename, loc.start.line, false);
        buffer.writeStatement('}', filename, -1);
      },
    });
  },
};
