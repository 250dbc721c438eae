import type { Container } from '../archive/entry.js';

/** A file or directory on its way into an archive. */
export interface Item {
  /** With forward slashes, and none at the end. */
  path: string;
  type: 'file' | 'directory';
  size: number;
  mode: number;
  /** The content, in chunks whose boundaries depend on nothing but the content's length. */
  read(): Iterable<Buffer>;
}

export interface PackInput {
  /** The name of the folder that is packed. */
  name: string;
  items: Item[];
  /** The input was an archive, so it may already be laid out as a package. */
  isRepack: boolean;
  container: Container;
}

export interface PackPlan {
  items: Item[];
  /** The time of every entry, where the format fixes it. */
  mtime?: number;
  /** The format's own tar writer, where it defines the bytes. */
  writeTar?(items: readonly Item[]): Iterable<Buffer>;
}

export type Packer = (input: PackInput) => Promise<PackPlan> | PackPlan;

export function itemFromBytes(path: string, bytes: Buffer): Item {
  return { path, type: 'file', size: bytes.length, mode: 0o644, read: () => [bytes] };
}
