// The JavaScript that stands for our tags. Its own names start with `__`, which Vento leaves alone.
// Each template, function, layout and body has a `Scope` as `__scope`, and `__tags` is the runtime.
import { stringLiteral, type CompiledTag } from '../../../adapter.js';
import { localsCode, tagCode, type ScriptBody } from '../../../contract/javascript/code.js';
import { changedNames, hasWord, namesIn, withoutKeywords } from '../../../contract/javascript/names.js';
import { ESCAPE_CALL, holding, RUN_CALL, type Environment, type Token } from '../internals.js';
import { ASSIGNMENT, type Block } from './block.js';
import { carryAcrossWaits } from './waits.js';

export interface CompiledBody {
  readonly block: Block;
  readonly code: string;
}

/** A precompiled template that uses no tag runs on an environment with no `install` too. */
const NO_RUNTIME = `{ "begin"() {}, "end"() {}, "close"() {}, "called"() {}, "followCalls"() {}, "followsCalls"() {},
"printed": (__0, __1) => __1, "resuming": (__0, __1) => __1, "include": (__0, ...__1) => __env["run"](...__1) }`;

const END = '__tags.end(__scope, __exports);';

/** Writes the code of one template. */
export class CodeWriter {
  /** The names that JavaScript may assign to, and so may a function while a body runs. */
  private readonly changing = new Set<string>();
  /** The code of all tags and filters. */
  private readonly text: string;
  private readonly hasCode: boolean;
  private readonly assigns: boolean;
  private readonly hasCalls: boolean;
  private readonly usesThis: boolean;
  private functionsNeedCaller = false;

  constructor(
    private readonly options: Environment['options'],
    tokens: readonly Token[],
    isOurs: (code: string) => boolean,
  ) {
    const codes = tokens
      .filter((token) => token[0] === 'tag' || token[0] === 'filter')
      .map((token) => token[1]);
    // Most tags can't assign, and to ask whether each is ours would slow a page that has none.
    for (const code of codes.filter((code) => /^>|[=+-]/.test(code))) {
      const expressions = isOurs(code) ? withoutKeywords(code) : code.replace(ASSIGNMENT, '');
      for (const name of code.startsWith('>') ? namesIn(code) : changedNames(expressions)) {
        this.changing.add(name);
      }
    }
    this.hasCode = codes.length > 0;
    this.text = codes.join('\n');
    this.assigns = this.changing.size > 0 || codes.some((code) => ASSIGNMENT.test(code));
    this.usesThis = /\b(this|arguments)\b/.test(this.text);
    this.hasCalls = /[(`]/.test(this.text);
  }

  /** The code of a value that is printed. It may be `Markup` with assets, so the render must hear of it. */
  printed(code: string): string {
    const { dataVarname: data } = this.options;
    return code.startsWith(ESCAPE_CALL)
      ? `${ESCAPE_CALL}__tags.printed(${data}, ${code.slice(ESCAPE_CALL.length)})`
      : `__tags.printed(${data}, (${code}))`;
  }

  template(statements: string[], block: Block, bodyTexts: string): string[] {
    const { dataVarname: data } = this.options;
    if (!this.hasCode) return statements;
    const usesData = hasWord(this.text, data) && namesIn(this.text).includes(data);
    const mayAssign = block.hasTags || this.assigns || usesData;
    // A `{{> return … }}` must end the page too.
    const mayReturn = hasWord(this.text, 'return');
    const texts = bodyTexts && `, ${stringLiteral(bodyTexts)}`;
    const code = [
      `const __tags = __env.utils.easytag${block.hasTags ? '' : ` ?? ${NO_RUNTIME}`};`,
      `const __scope = __tags.begin(${data}, __template, ${mayAssign}${texts});`,
      mayReturn ? 'try {' : '',
      ...this.scopeSetUp(block),
      this.functionsNeedCaller ? '__tags.followCalls();' : '',
      // The caller's carrier is held only after a wait, so the template starts with one.
      this.hasCalls ? 'if (__tags.followsCalls()) await 0;' : '',
      ...statements,
      /^export\b/m.test(this.text) ? ';__tags.close(__scope);' : '',
      mayReturn ? `} finally { ${END} }` : `;${END}`,
    ].map(carryAcrossWaits);
    // Strict mode declares only the variables that the data had at the start.
    const seesAdditions = block.hasTags && this.isStrict;
    return seesAdditions
      ? [
          `with (__env.utils.easytag.additions(${data}, ${JSON.stringify([...block.assigned])})) {`,
          ...code,
          '}',
        ]
      : code;
  }

  /** The inside of one of Vento's blocks. A function or a layout has variables of its own, and so a scope. */
  block(inside: string[], block: Block, opener: string): string[] {
    const statements = this.statements(inside, block);
    // A function may be called after its body has ended.
    if (block.kind !== 'plain' && this.exchangesIn(block)) statements.push(';__exchange?.();');
    if (block.kind === 'plain') return this.isAsyncLoop(opener) ? ['await 0;', ...statements] : statements;
    const has = (text: string) => statements.some((statement) => statement.includes(text));
    const isLayout = block.kind === 'layout';
    const needsCarrier = has('__scope') || has(RUN_CALL);
    const isUsed = block.lendsScope || (isLayout ? block.hasTags : needsCarrier || has('await'));
    if (!isUsed) return statements;

    const { closure } = block.outer!;
    closure.lendsScope = true;
    this.functionsNeedCaller ||= needsCarrier && !isLayout;
    const locals = localsCode(block.hasTags ? block.declared : []);
    const around = `__scope${closure.depth}`;
    const scope = isLayout
      ? `${around}?.inner(${locals})`
      : `__tags.called(${around}, ${locals}, ${block.kind !== 'function'})`;
    return [`const __scope = ${scope};`, ...this.scopeSetUp(block), ...statements];
  }

  /** What Vento has made of a run of tokens, with what must happen between its tags. */
  statements(statements: string[], block: Block): string[] {
    const exchanges = this.exchangesIn(block);
    if (!exchanges && !this.hasCalls) return statements;
    return statements.map((statement) => {
      if (exchanges && /^__pos=\d+;$/.test(statement)) return `${statement} __exchange?.();`;
      return this.isAsyncLoop(statement) ? `${statement}\nawait 0;` : statement;
    });
  }

  tag(
    { plan, expressions, bodies }: CompiledTag<string, CompiledBody>,
    block: Block,
    output: string,
  ): string {
    const assigned = bodies.flatMap((body) => [...body.block.assigned]);
    const variables = block.assign(new Set(plan.target ? [plan.target, ...assigned] : assigned));
    const jumps = new Set<string>();
    const call = tagCode(
      { plan, expressions, bodies: bodies.map((body) => this.body(body, jumps)) },
      {
        data: this.options.dataVarname,
        scope: (closure) => `__scope.inner(${closure})`,
        locals: block.locals(),
        run: '__tags.call',
        keepsThis: this.usesThis,
        canWait: block.closure.kind !== 'function',
        output,
      },
    );
    block.addTag();
    for (const jump of jumps) block.level.jumps.add(jump);
    return [
      ...variables.map((name) => `var ${name};`),
      call,
      ...[...jumps].map((jump) => `if (__frame.jump === "${jump}") ${jump};`),
    ].join('\n');
  }

  /** It adds to `jumps` the `break` and `continue` that the tag must repeat after its call. */
  private body({ block, code }: CompiledBody, jumps: Set<string>): ScriptBody {
    if (block.runsOthers) holding(RUN_CALL, code);
    if (block.hasVentoTags) holding('__pos=', code);
    // In strict mode a copy of a missing variable would hide that it is missing.
    const variables = this.isStrict ? [...block.assigned] : this.variablesOf(block);
    let statements = `${this.isStrict ? 'with (__tags.view(__scope)) ' : ''}{\n${code}\n}`;
    if (block.jumps.size > 0 && syntaxErrorIn(code)) {
      for (const jump of block.jumps) jumps.add(jump);
      statements = catchingJumps(statements);
    }
    const setUp = [...this.scopeSetUp(block), ...this.exchange(block, variables)];
    statements = [...setUp, statements].join('\n');
    // `carryAcrossWaits` adds uses of the scope later.
    return { copies: variables, statements, usesScope: /__scope|await|__env\.run\(/.test(statements) };
  }

  /**
   * A body has copies of its variables, so that a scope can hide them, and a function outside it has the
   * originals. Before each tag, `__exchange` hands on what the body has assigned, and takes what a function has.
   */
  private exchange({ assigned }: Block, variables: readonly string[]): string[] {
    if (!this.assigns) return [];
    let keep = '';
    let reread = '';
    variables.forEach((name, i) => {
      const isChanging = this.changing.has(name);
      if (isChanging) reread += `${name} = __was${i} = __scope.original("${name}"); `;
      if (isChanging || assigned.has(name)) {
        keep += `if (!Object.is(${name}, __was${i})) __scope.keep("${name}", __was${i} = ${name}); `;
      }
    });
    if (!reread) return [`const __exchange = ${keep ? `() => { ${keep}}` : 'undefined'};`];
    // V8 puts a function that is assigned straight to a property into the old heap.
    return [
      `const __exchange = () => { ${keep}__scope.exchangeAround(); ${reread}};`,
      '__scope.exchange = __exchange;',
    ];
  }

  private exchangesIn({ level }: Block): boolean {
    return this.assigns && level.kind === 'body';
  }

  private scopeSetUp(block: Block): string[] {
    const hasLocals = block.hasTags && block === block.level && !(block.outer && this.isStrict);
    return [
      ...(hasLocals ? [`__scope.locals = ${localsCode(this.variablesOf(block))};`] : []),
      // An inner closure hides `__scope` with its own, which it makes from this one.
      ...(block.lendsScope ? [`const __scope${block.depth} = __scope;`] : []),
    ];
  }

  private variablesOf({ mentioned, assigned }: Block): string[] {
    return [...new Set([...mentioned, ...assigned])].filter((name) => name !== this.options.dataVarname);
  }

  /** Such a loop waits with no `await` that could be edited, so one is put after each of its waits. */
  private isAsyncLoop(code: string): boolean {
    return this.hasCalls && code.startsWith('for await ');
  }

  private get isStrict(): boolean {
    return this.options.strict === true && this.options.autoDataVarname;
  }
}

/** JavaScript itself says whether code is whole. A `break` with no loop around it is an error too. */
export function syntaxErrorIn(code: string): unknown {
  try {
    // eslint-disable-next-line no-new-func -- It is only parsed, and Vento does the same with the whole template.
    new Function(`async () => {\n${code}\n}`);
    return undefined;
  } catch (error) {
    return error;
  }
}

/** Puts statements in a loop that runs once, and tells the tag's scope how they have left it. */
function catchingJumps(statements: string): string {
  return `let __jump = "break";
for (let __again = false; ; __again = true) {
if (__again) { __jump = "continue"; break; }
${statements}
break __body;
}
__scope.outer.jump = __jump;`;
}
