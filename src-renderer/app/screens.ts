import Copy from '@lucide/svelte/icons/copy';
import History from '@lucide/svelte/icons/history';
import LayoutGrid from '@lucide/svelte/icons/layout-grid';
import PackageCheck from '@lucide/svelte/icons/package-check';
import Scale from '@lucide/svelte/icons/scale';
import Split from '@lucide/svelte/icons/split';
import Tags from '@lucide/svelte/icons/tags';
import type { Component } from 'svelte';

export const SCREENS = [
  { name: 'browse', title: 'Browse', icon: LayoutGrid },
  { name: 'labels', title: 'Labels', icon: Tags },
  { name: 'duplicates', title: 'Duplicates', icon: Copy },
  { name: 'splits', title: 'Splits', icon: Split },
  { name: 'audit', title: 'Audit', icon: Scale },
  { name: 'export', title: 'Export', icon: PackageCheck },
  { name: 'history', title: 'History', icon: History },
] as const;

export type ScreenName = (typeof SCREENS)[number]['name'];
export type ScreenEntry = (typeof SCREENS)[number];

const modules = import.meta.glob<Component>(
  '../*/{Browse,Labels,Duplicates,Splits,Audit,Export,History}Screen.svelte',
  { import: 'default' },
);
const loaded = new Map<ScreenName, Component>();

/** The component itself once it has been loaded, so that going back to a screen never blinks. */
export function loadScreen({ name, title }: ScreenEntry): Component | Promise<Component> {
  const load = async (): Promise<Component> => {
    const path = `../${name}/${title}Screen.svelte`;
    if (!Object.hasOwn(modules, path)) throw new Error(`This build has no ${title} screen.`);
    const component = await modules[path]();
    loaded.set(name, component);
    return component;
  };
  return loaded.get(name) ?? load();
}
