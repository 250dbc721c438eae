import type { ContainerName } from '../../archive/archive.js';
import type { Levels } from '../../faults/levels.js';
import type { Caps } from '../../package/caps.js';

export interface SchemaBinding {
  /** A glob of entries. */
  entries: string;
  file: string;
  schema: unknown;
}

/** A user's profile, with its schemas read. */
export interface ProfileDefinition {
  extends: string;
  description?: string;
  containers?: ContainerName[];
  /** A glob for the name of the one folder that holds all files. */
  root?: string;
  require: string[];
  allow?: string[];
  deny: string[];
  caps: Caps;
  rules: Levels;
  schemas: SchemaBinding[];
  checksums?: string;
  reproducible: boolean;
}
