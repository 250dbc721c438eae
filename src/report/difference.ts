import type { DeclarationChange, SizedFile } from './changes.js';

export type ChangedField = 'type' | 'content' | 'target' | 'mode' | 'mtime' | 'owner' | 'path';

export interface DiffSide {
  path: string;
  size: number;
  sha256: string;
  /** What the package declares that it is. */
  name?: string;
  version?: string;
  /** For the treemap of the HTML page. The JSON format leaves them out. */
  files?: SizedFile[];
}

export interface ChangedEntry {
  path: string;
  /** Its earlier path, if it was moved or its name has a new hash. */
  from?: string;
  /** The change in unpacked bytes. */
  delta?: number;
  fields: ChangedField[];
  /** Each changed field as `[old, new]`; for the content, its sizes. */
  values: Partial<Record<ChangedField, [string, string]>>;
  /** A unified diff, for small text files. */
  patch?: string;
  /** Why a text file has no patch. */
  withheld?: string;
}

export type CauseKind =
  'container' | 'order' | 'mtime' | 'owner' | 'mode' | 'directories' | 'gzip-header' | 'compression' | 'encoding';

/** A reason why two archives differ, other than their content. */
export interface Cause {
  kind: CauseKind;
  class: 'not_reproducible';
  message: string;
  hint: string;
}

export interface Difference {
  /** The bytes are the same. */
  identical: boolean;
  /** Both hold the same files with the same content. */
  same_content: boolean;
  old: DiffSide;
  new: DiffSide;
  added: { path: string; type: string; size: number }[];
  removed: { path: string; type: string; size: number }[];
  changed: ChangedEntry[];
  /** Absent when none changed. */
  declarations?: DeclarationChange[];
  causes: Cause[];
}
