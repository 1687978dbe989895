import type { DjangoOptions } from 'easytag/django';

export const LANGUAGES = [
  ['en', 'English'],
  ['de', 'German'],
] as const;

const GERMAN = new Map<string, string | [one: string, many: string]>([
  ['Tea shop', 'Teeladen'],
  ['Our teas', 'Unsere Tees'],
  ['Language', 'Sprache'],
  ['Sorting', 'Sortierung'],
  ['By name', 'Nach Name'],
  ['By price', 'Nach Preis'],
  ['Sold out', 'Ausverkauft'],
  ['%(stock)s pack left', ['Noch %(stock)s Packung', 'Noch %(stock)s Packungen']],
  ["We can't tell the stock just now.", 'Der Bestand ist gerade nicht abrufbar.'],
  ['Delivery usually takes 2 to 5 days.', 'Die Lieferung dauert meist 2 bis 5 Tage.'],
  [
    'Order today, and have it in %(days)s day.',
    ['Heute bestellt, in %(days)s Tag geliefert.', 'Heute bestellt, in %(days)s Tagen geliefert.'],
  ],
  ['Order', 'Bestellen'],
  ['Order %(name)s', '%(name)s bestellen'],
  ['Email', 'E-Mail'],
  ['Packs', 'Packungen'],
  ['Enter an email address.', 'Bitte eine E-Mail-Adresse eingeben.'],
  ['Enter a whole number, 1 or more.', 'Bitte eine ganze Zahl ab 1 eingeben.'],
  ["We don't have that many.", 'So viele haben wir nicht.'],
  [
    'This tea has just sold out, so nothing was ordered.',
    'Dieser Tee ist gerade ausgegangen. Es wurde nichts bestellt.',
  ],
  ['The form had expired. Please send it again.', 'Das Formular war abgelaufen. Bitte noch einmal absenden.'],
  ['Your order', 'Ihre Bestellung'],
  [
    'We already had this order, and have left it as it was.',
    'Diese Bestellung lag uns schon vor und bleibt unverändert.',
  ],
  ['Tea', 'Tee'],
  ['One moment…', 'Einen Moment…'],
  [
    "The shop didn't answer. Check your connection, and try again.",
    'Der Laden antwortet nicht. Bitte die Verbindung prüfen und noch einmal versuchen.',
  ],
  ['Something went wrong. Please try again.', 'Etwas ist schiefgegangen. Bitte noch einmal versuchen.'],
  ['There is no such page.', 'Diese Seite gibt es nicht.'],
  ['Back to our teas', 'Zurück zu unseren Tees'],
  [
    'Thank you! %(packs)s pack is on its way.',
    ['Danke! %(packs)s Packung ist unterwegs.', 'Danke! %(packs)s Packungen sind unterwegs.'],
  ],
]);

export const translate: DjangoOptions['translate'] = (message, { language, count }) => {
  const entry = language === 'de' ? GERMAN.get(message) : undefined;
  return Array.isArray(entry) ? entry[count === 1 ? 0 : 1] : entry;
};
