import * as readingRules from '../archive/rules/index.js';
import { archiveCaseCollision } from './archive/case-collision.js';
import { duplicateRules } from './archive/duplicates.js';
import { archiveSparseEntry } from './archive/sparse.js';
import { archiveSetuid, archiveSpecialFile } from './archive/special-files.js';
import * as commonRules from './common.js';
import { linkAbsoluteTarget, linkEscapesRoot, linkLoop, linkMissingTarget } from './link/targets.js';
import { pathAbsolute, pathEmpty, pathParentSegment } from './path/containment.js';
import { pathDisguised } from './path/disguised.js';
import { pathControlCharacter, pathReservedName, pathWindowsName } from './path/windows-names.js';
import type { Expectations } from './reproducible/expectations.js';
import * as reproducibleRules from './reproducible/index.js';
import type { Rule, RuleSet } from './rule.js';

/** What the engine adds to every profile. */
export const COMMON_RULES: RuleSet = { rules: [...Object.values(readingRules), ...Object.values(commonRules)] };

export const PATH_RULES: readonly Rule[] = [
  pathAbsolute,
  pathParentSegment,
  pathEmpty,
  pathDisguised,
  pathReservedName,
  pathControlCharacter,
  pathWindowsName,
];

/** That an archive is safe to unpack. Most formats take these as they are. */
export const ENTRY_RULES: RuleSet = {
  rules: [
    ...PATH_RULES,
    ...duplicateRules(),
    archiveCaseCollision,
    archiveSparseEntry,
    linkEscapesRoot,
    linkAbsoluteTarget,
    linkMissingTarget,
    linkLoop,
    archiveSpecialFile,
    archiveSetuid,
  ],
};

/** A format adapts these to its model, or gives its expectations as theirs. */
export const REPRODUCIBLE_RULES: readonly Rule<Expectations>[] = Object.values(reproducibleRules);
