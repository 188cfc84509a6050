import { createHash } from 'node:crypto';
import { closeSync, lstatSync, openSync, readdirSync, readFileSync } from 'node:fs';
import { readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { WinnowError } from '../../frame/errors.ts';
import { compareText } from '../../frame/json.ts';
import { damagedManifest, dataFingerprint, LARGEST_MANIFEST, MANIFEST_FILE } from './manifest.ts';
import { parseManifest, SUMS_FILE, sumsText, type Manifest } from './manifest.ts';

export type Problem = { file: string; reason: string };
export type Verdict = { manifest: Manifest | null; problems: Problem[]; ignored: string[] };
type Report = (phase: string, done: number, total: number) => void;

/** What a file manager leaves on looking at a folder, and Python on importing the reader. */
export function isLitter(path: string): boolean {
  return /(^|\/)(\.DS_Store|Thumbs\.db|desktop\.ini)$|^__pycache__\/winnow_reader\.[^/]+\.pyc$/.test(
    path,
  );
}

const NOT_A_FILE = 'not a regular file';

/** Each entry that is not a folder, and whether it is a regular file. Links are never followed. */
function listEntries(folder: string): Map<string, boolean> {
  const entries = new Map<string, boolean>();
  const prefixes = [''];
  for (const prefix of prefixes) {
    for (const entry of readdirSync(join(folder, prefix), { withFileTypes: true })) {
      if (entry.isDirectory()) prefixes.push(`${prefix}${entry.name}/`);
      else entries.set(prefix + entry.name, entry.isFile());
    }
  }
  return entries;
}

function hashFile(path: string, block: Uint8Array, advance: (bytes: number) => void): string {
  const [hash, fd] = [createHash('sha256'), openSync(path, 'r')];
  try {
    for (let read; (read = readSync(fd, block)) > 0; advance(read))
      hash.update(block.subarray(0, read));
  } finally {
    closeSync(fd);
  }
  return hash.digest('hex');
}

function readManifestBytes(folder: string): Buffer {
  if (!statSync(folder).isDirectory())
    throw new WinnowError('not-an-export', `${folder} is a file. Name the export's folder.`);
  const path = join(folder, MANIFEST_FILE);
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats) {
    const message = `${folder} has no ${MANIFEST_FILE}. Name a folder that "winnow export" made.`;
    throw new WinnowError('no-manifest', message);
  }
  if (!stats.isFile()) throw damagedManifest(`it is ${NOT_A_FILE}`);
  if (stats.size > LARGEST_MANIFEST)
    throw damagedManifest(`it is past the limit of ${LARGEST_MANIFEST / 1e6} MB`);
  return readFileSync(path);
}

export function readManifest(folder: string): Manifest {
  return parseManifest(readManifestBytes(folder).toString());
}

/** SHA256SUMS vouches for the manifest, and the manifest for the rest of SHA256SUMS. */
function checkSums(folder: string, manifest: Manifest, bytes: Buffer): Problem[] {
  const sha256 = createHash('sha256').update(bytes).digest('hex');
  const expected = sumsText([...manifest.files, { path: MANIFEST_FILE, sha256 }]);
  const path = join(folder, SUMS_FILE);
  const actual = statSync(path).size > LARGEST_MANIFEST ? '' : readFileSync(path, 'utf8');
  const vouched = /^([0-9a-f]{64}) {2}manifest\.json$/m.exec(actual)?.[1] ?? sha256;
  if (vouched !== sha256 || manifest.fingerprint !== dataFingerprint(manifest.files))
    return [{ file: MANIFEST_FILE, reason: 'changed' }];
  return actual === expected ? [] : [{ file: SUMS_FILE, reason: 'changed' }];
}

function checkFiles(folder: string, manifest: Manifest, bytes: Buffer, report: Report): Verdict {
  const entries = listEntries(folder);
  const problems: Problem[] = [];
  const find = (file: string): string | null => {
    // Some disks store names decomposed.
    const name = entries.has(file) ? file : file.normalize('NFD');
    const isFile = entries.get(name);
    entries.delete(name);
    if (!isFile) problems.push({ file, reason: isFile === false ? NOT_A_FILE : 'missing' });
    return isFile ? join(folder, name) : null;
  };
  find(MANIFEST_FILE);
  if (find(SUMS_FILE)) problems.push(...checkSums(folder, manifest, bytes));
  const total = manifest.files.reduce((sum, file) => sum + file.bytes, 0);
  const block = new Uint8Array(1 << 20);
  let done = 0;
  const advance = (read: number): void => report('Checking files', (done += read), total);
  for (const file of manifest.files) {
    const path = find(file.path);
    if (!path) continue;
    if (statSync(path).size !== file.bytes || hashFile(path, block, advance) !== file.sha256)
      problems.push({ file: file.path, reason: 'changed' });
  }
  const ignored: string[] = [];
  for (const file of entries.keys()) {
    if (isLitter(file)) ignored.push(file);
    else problems.push({ file, reason: 'added' });
  }
  problems.sort((a, b) => compareText(a.file, b.file));
  return { manifest, problems, ignored: ignored.sort(compareText) };
}

/** Finds every changed, missing and added file. It reads nothing outside `folder`. */
export function verifyFolder(folder: string, report: Report): Verdict {
  try {
    const bytes = readManifestBytes(folder);
    return checkFiles(folder, parseManifest(bytes.toString()), bytes, report);
  } catch (error) {
    if (!(error instanceof WinnowError) || !error.code.endsWith('-manifest')) throw error;
    const { problem } = error.details;
    const reason = typeof problem === 'string' ? `damaged: ${problem}` : 'missing';
    return { manifest: null, problems: [{ file: MANIFEST_FILE, reason }], ignored: [] };
  }
}
