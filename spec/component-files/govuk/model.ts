import type { Markup } from 'easytag';

export interface Content {
  text?: string;
  html?: Markup;
}

export interface Section {
  heading: Content;
  summary?: Content;
  content: Content;
  expanded?: boolean;
}

export interface Choice extends Content {
  value?: string;
  divider?: string;
}
