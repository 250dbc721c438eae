import type { Entry } from '../archive/entry.js';
import type { FileTree } from './file-tree.js';
import type { NativeHeader } from './native-header.js';
import { NATIVE_HEADER } from './native-header.js';

export interface NativeFile {
  path: string;
  entry: Entry;
  header: NativeHeader;
}

/** The programs and libraries of a tree that was read with `NATIVE_HEADER`. */
export function nativeFilesIn(tree: FileTree): NativeFile[] {
  return [...tree.files].flatMap(([path, entry]) => {
    const header = tree.fact(NATIVE_HEADER, entry);
    return header && header.kind !== 'other' ? [{ path, entry, header }] : [];
  });
}

/** `ELF for arm64` */
export function describeHeader({ format, processors }: NativeHeader): string {
  return processors.length > 0 ? `${format} for ${processors.join(' and ')}` : format;
}
