import { djangoTags } from 'easytag/django';
import { LANGUAGES, translate } from './messages.js';

const ROUTES: Record<string, (...args: readonly unknown[]) => string> = {
  products: () => '/',
  order: (id) => `/order/${encodeURIComponent(String(id))}`,
};

/** `url`, `static`, `translate` and the like. */
export const django = djangoTags({
  url: (name, { args, language }) => ROUTES[name] && `/${language}${ROUTES[name](...args)}`,
  language: ({ services }) => services.language ?? 'en',
  languages: LANGUAGES,
  translate,
});
