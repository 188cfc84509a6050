// The parts of the desktop shell that are plain functions. Nothing here runs Electron.
import type { MenuItemConstructorOptions as Item } from 'electron';
import { expect, test } from 'vitest';
import type { MenuEvent } from '../../src-main/hosts/desktop/bridge.ts';
import { pathArgument } from '../../src-main/hosts/desktop/launch.ts';
import { menuTemplate } from '../../src-main/hosts/desktop/menu.ts';
import { checkOrigin } from '../../src-main/hosts/desktop/origin.ts';
import { frameOf, testProject } from '../support/project.ts';

test.each([
  ['app://winnow/', undefined, undefined],
  ['app://winnow/api/session', 'app://winnow', undefined],
  ['app://other/api/session', 'app://winnow', 403],
  ['app://winnow/api/session', 'https://winnow', 403],
  ['app://winnow/api/session', 'null', 403],
])('%s asked for by %s is refused with %s', (url, initiatorOrigin, status) => {
  expect(checkOrigin(Object.assign(new Request(url), { initiatorOrigin }))?.status).toBe(status);
});

test("the path to open is found among Chromium's switches", () => {
  const { root, folder } = testProject(frameOf({ id: ['a'], label: ['b'] }));
  expect(pathArgument(['winnow', '--lang=en', 'test.winnow'], true, root)).toBe(folder);
  expect(pathArgument(['electron', '--inspect=0', '.', folder], false, root)).toBe(folder);
  expect(pathArgument(['electron', '.'], false, root)).toBeNull();
  expect(pathArgument(['winnow', 'absent'], true, root)).toBeNull();
});

test('a recent project keeps its ampersand in the menu, and opens by its path', () => {
  const sent: MenuEvent[] = [];
  const [file] = menuTemplate((event) => sent.push(event), ['/R&D.winnow'], false);
  const recent = (file.submenu as Item[]).find(({ label }) => label === 'Open Recent');
  const [{ label, click }] = recent?.submenu as Item[];
  (click as () => void)();
  expect(label).toBe('/R&&D.winnow');
  expect(sent).toEqual([{ action: 'open-path', path: '/R&D.winnow' }]);
});
