// Each name here, of a value or of a type, is a promise to users. Add one only where users need it.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { EasyTag } from 'easytag';
import ts from 'typescript';

const EXPORTS = {
  easytag: `ComponentDescription FilterContext ArgFieldDecorator SectionDecorator Arg ArgDeclaration ArgDecorator ArgList ArgOptions ArgumentDescription As AsOptions
    Context EasyAsNode EasyLibrary EasyNode EasyTag EndTag EndTagOptions FilterOptions
    FunctionTagOptions Globals HandlerDecorator InstallOptions Installable Intermediate
    IntermediateOptions Library Markup NodeList Output Rendering SectionDescription Services
    Tag TagClass TagDefinitionError TagDescription TagFunction TagOptions
    TemplateDoesNotExist TemplateError TemplateRenderError TemplateSyntaxError
    VariableDoesNotExist attrs conditionalEscape describeTag escape html markSafe`,
  'easytag/engine': `CompileFunction ComponentsOptions Engine EngineOptions FilterExpression Limits Loader Node Parser Template
    Token Variable componentsFrom`,
  'easytag/component': `Arg As AssetFile Attempt AttributeSource Body Children CompiledTemplate Component ComponentClass Context EndTag FieldDecorator Hoist LoadContext Markup Output
    Rendering Slot Tag assetFiles attrs html markSafe oneOf renderComponent renderParallel`,
  'easytag/django': `DjangoOptions DjangoTags djangoTags`,
  'easytag/markdown-it': `MarkdownOptions install renderAsync`,
  'easytag/node': `ExpressEngine FileLoaderOptions expressAssets expressEngine expressMiddleware loadComponents LoadComponentsOptions fileLoader`,
  'easytag/adapter': `ArgumentGrammar ArgumentRange ArgumentToken CallPlan CallSite Carrier CompiledTag EngineHooks
    Feature FilterDefinition FilterUse Host HostDefinition HostProfile Installation JAVASCRIPT_CONSTANTS
    JAVASCRIPT_GRAMMAR JAVASCRIPT_MAX_NESTING Place TagDefinition TagParser TagParts TagToken TemplateSource
    TextRewrite Variables beginPage beginRender defineHost didYouMean endPage escapeText findTag findTemplateError isMarkup isPending
    isThenable movedError notePrinted placedFailure readTagName recogniseSafeStrings replaceMarkup skipEnclosed
    spellWithPercent splitArguments storedPlan stringLiteral warnOnce withoutWaiting`,
  'easytag/testing': `ConformanceTest EngineSetup HostName HostSyntax Sample TestEngine TestHost
    conformanceTests loadHost renderOnHosts`,
  'easytag/nunjucks': 'install',
  'easytag/liquid': 'install',
  'easytag/handlebars': 'install',
  'easytag/twig': 'install',
  'easytag/vento': 'install',
  'easytag/edge': 'install',
  'easytag/eleventy': 'default',
};

const fileOf = (entry) => fileURLToPath(import.meta.resolve(entry));

describe('the public API', () => {
  it('has these entry points', () => {
    const { exports } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
    expect(Object.keys(exports).map((path) => path.replace('.', 'easytag'))).to.have.members([
      ...Object.keys(EXPORTS),
      'easytag/package.json',
    ]);
  });

  it('has these exports', () => {
    const program = ts.createProgram(Object.keys(EXPORTS).map(fileOf), {
      module: ts.ModuleKind.NodeNext,
      noLib: true,
      types: [],
    });
    const checker = program.getTypeChecker();
    for (const [entry, names] of Object.entries(EXPORTS)) {
      const exported = checker.getExportsOfModule(
        checker.getSymbolAtLocation(program.getSourceFile(fileOf(entry))),
      );
      expect(
        exported.map(({ name }) => name),
        entry,
      ).to.have.members(names.match(/\S+/g) ?? []);
    }
  });

  it("has these members on EasyTag, as one more would break someone's tag", () => {
    expect(Object.getOwnPropertyNames(EasyTag.prototype)).to.have.members([
      'constructor',
      'sections',
      'render',
      'skipRest',
      'parent',
      'renderState',
    ]);
  });
});
