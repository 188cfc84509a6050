import type { Locator, Page } from '@playwright/test';
import { planExample } from '../../src-main/commands/workspace/example/plan.ts';
import type { Fields } from '../../src-main/commands/workspace/example/survey.ts';
import type { DType } from '../../src-main/frame/dtype.ts';
import { npyHeader } from '../../src-main/formats/npy/header.ts';
import { expect } from './fixtures/index.ts';

export const SCREENS = ['Browse', 'Labels', 'Duplicates', 'Splits', 'Audit', 'Export', 'History'];

/** The example's metadata as plain objects, so that expected counts need no query. */
export const FLOWERS: Fields[] = planExample().samples.map(({ fields }) => fields);

export const formatted = (count: number): string => count.toLocaleString('en-US');

export const flowersWhere = (fits: (flower: Fields) => unknown): number =>
  FLOWERS.filter(fits).length;

export function npy(dtype: DType, shape: number[], values: ArrayBufferView): Buffer {
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  return Buffer.concat([npyHeader(dtype, shape), bytes]);
}

/** The parts of the window, by the names that a screen reader gives them. */
export class WindowPage {
  readonly #page: Page;
  readonly grid: Locator;
  readonly query: Locator;
  readonly matches: Locator;
  readonly editBar: Locator;
  readonly inspector: Locator;
  readonly dialog: Locator;
  readonly messages: Locator;

  constructor(page: Page) {
    this.#page = page;
    this.grid = page.getByRole('grid', { name: 'Samples' });
    this.query = page.getByRole('combobox', { name: 'Query' });
    this.matches = page.getByRole('status', { name: 'Matches' });
    this.editBar = page.getByRole('group', { name: 'Edit', exact: true });
    this.inspector = page.getByRole('complementary', { name: 'Inspector' });
    this.dialog = page.getByRole('dialog').last();
    this.messages = page.getByRole('status', { name: 'Messages' });
  }

  /** A tile of the grid or a line of the table, by its place in the view. */
  sample(index: number): Locator {
    return this.grid.locator(`[data-index="${index}"]:not([role=rowheader])`);
  }

  facet(title: string): Locator {
    return this.#page
      .getByRole('complementary', { name: 'Facets' })
      .getByRole('group', { name: title, exact: true });
  }

  bar(facet: string, value: string): Locator {
    const text = this.#page.getByText(value, { exact: true });
    return this.facet(facet).getByRole('listitem').getByRole('button').filter({ has: text });
  }

  button(name: string | RegExp): Locator {
    return this.#page.getByRole('button', { name, exact: true });
  }

  async show(screen: string): Promise<void> {
    await this.#page.getByRole('navigation').getByRole('button', { name: screen }).click();
    await expect(this.#page.getByRole('heading', { level: 1 })).toHaveText(screen);
  }

  async filter(where: string): Promise<void> {
    await this.query.fill(where);
    await this.query.press('Enter');
  }

  async choose(menu: string | RegExp, item: string | RegExp): Promise<void> {
    await this.button(menu).click();
    await this.#page.getByRole('menuitem', { name: item, exact: true }).click();
  }

  /** Types into the open dialog's field, and waits until its work is done. */
  async answer(label: string, text: string): Promise<void> {
    await this.dialog.getByLabel(label, { exact: true }).fill(text);
    await this.#page.keyboard.press('Enter');
    await expect(this.dialog).toBeHidden();
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.#page.keyboard.press(key);
  }

  async expectMatches(count: number, total = FLOWERS.length): Promise<void> {
    await expect(this.matches).toHaveText(`${formatted(count)} of ${formatted(total)}`);
  }

  async expectBar(facet: string, value: string, count: number): Promise<void> {
    await expect(this.bar(facet, value).locator('.number')).toHaveText(formatted(count));
  }
}
