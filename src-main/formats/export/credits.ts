import type { Attrs } from '../../frame/attributes.ts';
import type { Json } from '../../frame/json.ts';

/** The attributes that a card and Croissant draw on, each with the other names it goes by. */
const SPELLINGS = {
  description: ['description'],
  license: ['license', 'licence'],
  creator: ['creator', 'creators', 'author', 'authors'],
  url: ['url', 'homepage'],
  date: ['date', 'datepublished', 'date_published'],
  version: ['version'],
  citation: ['citation', 'citeas'],
} as const;

export type Credit = keyof typeof SPELLINGS;

/** What the Croissant specification requires, and only the curator can know. */
const REQUIRED = ['license', 'creator', 'url', 'date'] as const;

export function attributeText(value: Json | undefined): string {
  if (Array.isArray(value)) return value.map(attributeText).join(', ');
  return typeof value === 'object' && value ? JSON.stringify(value) : String(value ?? '').trim();
}

/** Empty where the dataset's attributes do not say. */
export function credit(attrs: Attrs, which: Credit): string {
  const keys = Object.keys(attrs);
  const texts = SPELLINGS[which].flatMap((spelling) =>
    keys.filter((key) => key.toLowerCase() === spelling).map((key) => attributeText(attrs[key])),
  );
  return texts.find((text) => text !== '') ?? '';
}

/** Empty unless the date is one that Croissant takes: 2024, 2024-05 or 2024-05-17. */
export function publicationDate(attrs: Attrs): string {
  const date = credit(attrs, 'date');
  const isIso = /^\d{4}(-\d\d(-\d\d(T.+)?)?)?$/.test(date) && !Number.isNaN(Date.parse(date));
  return isIso ? date : '';
}

export function missingCredits(attrs: Attrs): (typeof REQUIRED)[number][] {
  return REQUIRED.filter(
    (which) => !(which === 'date' ? publicationDate(attrs) : credit(attrs, which)),
  );
}
