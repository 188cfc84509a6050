import { counted } from '../controls/index.ts';
import { sharesOf, type Listing, type Settings } from './form.ts';

/** A split's settings as short phrases. */
export function describeSettings(settings: Settings): string[] {
  const { ratios, folds, stratify = [], quantiles = [], group, byTime, holdOut, keep } = settings;
  const strata = [...stratify, ...quantiles.map((name) => `quantiles of ${name}`)];
  const shares = ratios === undefined ? [] : sharesOf(ratios);
  return [
    keep && `${keep.join(' and ')} kept from ${settings.from}`,
    holdOut && `${holdOut} held out`,
    folds ? `${folds} folds` : shares.map(({ percent }) => percent).join(' / '),
    byTime && `in order of ${byTime}`,
    strata.length > 0 && `stratified by ${strata.join(', ')}`,
    group && `grouped by ${group.join(', ')}`,
    settings.ignoreDuplicates && 'copies may be parted',
    settings.subset && `only the subset ${settings.subset}`,
    settings.where && `only ${settings.where}`,
    settings.rows && `only ${counted(settings.rows.length, 'picked sample')}`,
    !byTime && `seed ${settings.seed}`,
  ].filter((phrase) => typeof phrase === 'string');
}

function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** The line for a POSIX shell that makes the same split. */
export function commandLine(project: string, { name, settings }: Listing): string {
  const flags = Object.entries(settings).flatMap(([key, value]) => {
    const flag = `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    if (typeof value === 'boolean') return value ? [flag] : [];
    return [flag, String(value)];
  });
  return ['winnow', 'split', project, name, ...flags].map(shellWord).join(' ');
}
