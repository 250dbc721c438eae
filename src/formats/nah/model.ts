import type { FaultDetails } from '../../faults/fault.js';
import type { Fields } from '../../util/fields.js';

export type Generation = '1' | '1j' | '2';

/** A value of a manifest, with where it stands. */
export interface Located {
  value: string;
  where(): FaultDetails;
}

/** What apps and kits share. */
export interface Declared {
  generation: Generation;
  id: Located;
  version: Located;
  /** Paths that must stay inside the package. */
  paths: Located[];
  /** Those of them that must also be files of it. */
  executables: Located[];
}

export interface App extends Declared {
  /** `file:nap.json`, `file:manifest.nah` or `embedded:bin/app`. */
  source: string;
  kitId: Located;
  kitRange: Located;
  entrypoint: string;
  loader: string;
  components?: Fields[];
}

export interface Loader {
  exec_path: string;
  args_template: string[];
}

export interface Kit extends Declared {
  schema: string;
  resourceRoot: string;
  libDirs: string[];
  loaders: Record<string, Loader>;
  environment: Fields;
  cwd: string;
}

/** An id becomes a folder's name. */
export function isSafeId(id: string): boolean {
  return !/[\\/\0]|^\.\.?$/.test(id);
}
