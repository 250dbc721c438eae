import type { ContainerName } from '../archive/archive.js';
import type { Levels } from '../faults/levels.js';
import type { FailOn, Level } from '../faults/taxonomy.js';
import type { CapSettings } from '../package/caps.js';

// The config as written, once schemas/packgate.schema.json has accepted it.
export type Patterns = string | string[];

export interface WrittenProfile {
  extends?: string;
  description?: string;
  containers?: ContainerName[];
  root?: string | boolean;
  require?: Patterns;
  allow?: Patterns;
  deny?: Patterns;
  caps?: CapSettings;
  rules?: Record<string, Level>;
  schemas?: Record<string, string>;
  checksums?: string;
  reproducible?: boolean;
}

export interface WrittenIgnore {
  rule: string;
  entry?: Patterns;
  artifact?: Patterns;
  field?: string | string[];
  reason?: string;
  until?: string;
}

export interface WrittenConfig {
  artifacts?: (string | { paths: Patterns; profile?: string; caps?: CapSettings; rules?: Levels })[];
  extends?: string | string[];
  'fail-on'?: FailOn;
  baseline?: string;
  caps?: CapSettings;
  rules?: Record<string, Level>;
  ignore?: WrittenIgnore[];
  profiles?: Record<string, WrittenProfile>;
  'expect-version'?: string;
  'upload-rules'?: boolean;
}
