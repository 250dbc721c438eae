import type { ContainerName } from './archive.js';

/** The endings of tar files, by the container that each promises. */
export const TAR_EXTENSIONS: Record<ContainerName, readonly string[]> = {
  tar: ['.tar'],
  'tar.gz': ['.tar.gz', '.tgz'],
  'tar.xz': ['.tar.xz', '.txz'],
  'tar.zst': ['.tar.zst', '.tzst'],
  'tar.bz2': ['.tar.bz2', '.tbz2', '.tbz'],
};
