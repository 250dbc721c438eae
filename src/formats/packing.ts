import { createHash } from 'node:crypto';
import type { ContainerName } from '../archive/archive.js';
import { sortName } from '../package/paths.js';
import { compareBytes } from '../util/strings.js';

/** A file or directory on its way into an archive. */
export interface Item {
  /** With forward slashes, and none at the end. */
  path: string;
  type: 'file' | 'directory';
  size: number;
  mode: number;

  read(): Iterable<Buffer>;
}

export interface PackInput {
  /** The name of the folder that is packed. */
  name: string;
  items: Item[];
  /** The input was an archive, so it may already be laid out as a package. */
  isRepack: boolean;
  /** `file` asks for a single item, which is the whole output. */
  container: ContainerName;
}

export interface PackPlan {
  items: Item[];
  /** The time of every entry, where the format fixes it. */
  mtime?: number;
  /** The format's own tar writer, where it defines the bytes. */
  writeTar?(items: readonly Item[]): Iterable<Buffer>;
}

export type Packer = (input: PackInput) => Promise<PackPlan> | PackPlan;

export function inByteOrder(items: readonly Item[]): Item[] {
  return items.toSorted((a, b) => compareBytes(sortName(a), sortName(b)));
}

export function hashItem(item: Item): string {
  const hash = createHash('sha256');
  for (const chunk of item.read()) hash.update(chunk);
  return hash.digest('hex');
}

export function itemFromBytes(path: string, bytes: Buffer): Item {
  return { path, type: 'file', size: bytes.length, mode: 0o644, read: () => [bytes] };
}
