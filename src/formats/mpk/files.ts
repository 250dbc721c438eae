import type { Entry } from '../../archive/entry.js';
import { baseName } from '../../package/paths.js';

export const SEQUENCE_FILE = 'pipeline_sequence.json';

const FOLDERS: Record<string, string> = {
  '.json': 'etc',
  '.yaml': 'etc',
  '.yml': 'etc',
  '.so': 'lib',
  '.elf': 'share',
};

/** The last extension, case as written. A name such as `.json` has none. */
export function extensionOf({ path }: Pick<Entry, 'path'>): string {
  const name = baseName(path);
  return name.lastIndexOf('.') > 0 ? name.slice(name.lastIndexOf('.')) : '';
}

/** Where a file is extracted to: the layout is flat. */
export function destinationOf(entry: Entry): string | undefined {
  const folder = entry.type === 'file' ? FOLDERS[extensionOf(entry)] : undefined;
  return folder && `${folder}/${baseName(entry.path)}`;
}

export function isContract({ type, path }: Entry): boolean {
  return type === 'file' && path.endsWith('mpk.json') && /^(?:.+_)?mpk\.json$/s.test(baseName(path));
}

export function isSequence({ type, path }: Entry): boolean {
  return type === 'file' && path.endsWith(SEQUENCE_FILE) && baseName(path) === SEQUENCE_FILE;
}

export function isBinary(entry: Entry): boolean {
  return entry.type === 'file' && ['.elf', '.so'].includes(extensionOf(entry));
}
