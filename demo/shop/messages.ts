import type { DjangoOptions } from 'easytag/django';

export const LANGUAGES = [
  ['en', 'English'],
  ['de', 'German'],
] as const;

const GERMAN = new Map<string, string | [one: string, many: string]>([
  ['Tea shop', 'Teeladen'],
  ['Our teas', 'Unsere Tees'],
  ['By name', 'Nach Name'],
  ['By price', 'Nach Preis'],
  ['Sold out', 'Ausverkauft'],
  ['%(stock)s pack left', ['Noch %(stock)s Packung', 'Noch %(stock)s Packungen']],
  ['Order', 'Bestellen'],
  ['Order %(name)s', '%(name)s bestellen'],
  ['Email', 'E-Mail'],
  ['Packs', 'Packungen'],
  ['Enter an email address.', 'Bitte eine E-Mail-Adresse eingeben.'],
  ['Enter a whole number, 1 or more.', 'Bitte eine ganze Zahl ab 1 eingeben.'],
  ["We don't have that many.", 'So viele haben wir nicht.'],
  [
    'Thank you! %(packs)s pack is on its way.',
    ['Danke! %(packs)s Packung ist unterwegs.', 'Danke! %(packs)s Packungen sind unterwegs.'],
  ],
]);

export const translate: DjangoOptions['translate'] = (message, { language, count }) => {
  const entry = language === 'de' ? GERMAN.get(message) : undefined;
  return Array.isArray(entry) ? entry[count === 1 ? 0 : 1] : entry;
};
