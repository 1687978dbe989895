import { EasyTag, Library, type Context, type NodeList } from '../index.js';
import { LETS_THROUGH } from '../run/carrier.js';
import { hookContext, localesFor, renderInLanguage, type RenderView } from './active-language.js';
import { blockTranslateTag } from './blocktranslate.js';
import { djangoCode, listedCode } from './language-code.js';
import { findTranslation, translateText } from './messages.js';
import type { DjangoOptions } from './options.js';
import { translateTag } from './translate.js';

const RIGHT_TO_LEFT = /^(ar|ckb|dv|fa|he|ps|sd|ug|ur|yi)([-_]|$)/i;

/** The library `i18n`. */
export function i18nLibrary(options: DjangoOptions): Library {
  class Language extends EasyTag {
    static override tagName = 'language';
    static override tagOptions = { description: 'Renders its body in another language.' };
    static override endTag = true;
    static override args = { language: ['code'] };
    static [LETS_THROUGH] = true;

    language(context: Context, nodelist: NodeList, code: unknown) {
      const given = String(code ?? '');
      return renderInLanguage(listedCode(options, given) ?? given, nodelist, context);
    }
  }

  function active(render: RenderView): string {
    const { language } = hookContext(options, render);
    return listedCode(options, language) ?? djangoCode(language);
  }

  function info(render: RenderView, given: unknown) {
    const code = String(given ?? '');
    const name = nameOf(code, 'en');
    return {
      code,
      name,
      name_local: nameOf(code, code),
      name_translated: findTranslation(options, render, name, {}) ?? nameOf(code, active(render)),
      bidi: RIGHT_TO_LEFT.test(code),
    };
  }

  function available(render: RenderView) {
    const languages = options.languages ?? [[active(render), nameOf(active(render), 'en')]];
    return languages.map(([code, name]) => [code, translateText(options, render, name)]);
  }

  const infoList = (render: RenderView, languages: unknown) =>
    Array.from((languages ?? []) as Iterable<unknown>, (item) =>
      info(render, Array.isArray(item) ? item[0] : item),
    );

  const [translate, blockTranslate] = [translateTag(options), blockTranslateTag(options)];
  const takesContext = true;
  const library = new Library()
    .tag('translate', translate)
    .tag('trans', translate)
    .tag('blocktranslate', blockTranslate)
    .tag('blocktrans', blockTranslate)
    .tag(Language)
    .assignmentTag(active, { name: 'get_current_language', takesContext, args: [] })
    .assignmentTag((context) => RIGHT_TO_LEFT.test(active(context)), {
      name: 'get_current_language_bidi',
      takesContext,
      args: [],
    })
    .assignmentTag(available, { name: 'get_available_languages', takesContext, args: [] })
    .assignmentTag(info, { name: 'get_language_info', takesContext, args: [{ name: 'code', after: 'for' }] })
    .assignmentTag(infoList, {
      name: 'get_language_info_list',
      takesContext,
      args: [{ name: 'languages', after: 'for' }],
    });
  for (const field of ['name', 'name_local', 'name_translated', 'bidi'] as const) {
    library.filter(`language_${field}`, (context, code) => info(context, code)[field], { takesContext });
  }
  return library;
}

/** The filter that the engine applies to `_("…")`. */
export function messageFilter(options: DjangoOptions): Library {
  return new Library().filter('_', (context, text) => translateText(options, context, text), {
    takesContext: true,
    isSafe: true,
  });
}

function nameOf(code: string, inLanguage: string): string {
  return new Intl.DisplayNames(localesFor(inLanguage), { type: 'language' }).of(localesFor(code)[0])!;
}
