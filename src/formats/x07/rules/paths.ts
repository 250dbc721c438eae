import { hasFeature } from '../../../archive/entry.js';
import type { FaultDetails } from '../../../faults/fault.js';
import type { Package } from '../../../package/package.js';
import type { Rule } from '../../../rules/rule.js';
import { formatCount } from '../../../text/units.js';
import { memoize } from '../../../util/memoize.js';
import type { Spec } from '../spec.js';

type PathProblem = 'not-utf8' | 'too-long' | 'absolute' | 'backslash' | 'empty-segment' | 'segment-too-long' | 'parent';

interface PathFault {
  problem: PathProblem;
  message: string;
}

function findSegmentFault(segment: string, policy: Spec['path_policy']): PathFault | undefined {
  const bytes = Buffer.byteLength(segment);
  if (bytes === 0) return { problem: 'empty-segment', message: 'The path is empty or has an empty segment.' };
  if (bytes > policy.max_segment_bytes)
    return {
      problem: 'segment-too-long',
      message: `A segment has ${formatCount(bytes)} bytes; the limit is ${policy.max_segment_bytes}.`,
    };
  return policy.reject_parent && segment === '..'
    ? { problem: 'parent', message: 'The path has a ".." segment.' }
    : undefined;
}

/** posix_strict_v1: the first fault wins, in this order. */
function findPathFault(path: string, isUtf8: boolean, policy: Spec['path_policy']): PathFault | undefined {
  const bytes = Buffer.byteLength(path);
  if (policy.reject_non_utf8 && !isUtf8) return { problem: 'not-utf8', message: 'The path is not valid UTF-8.' };
  if (bytes > policy.max_path_bytes)
    return {
      problem: 'too-long',
      message: `The path has ${formatCount(bytes)} bytes; max_path_bytes is ${formatCount(policy.max_path_bytes)}.`,
    };
  if (policy.reject_absolute && path.startsWith('/'))
    return { problem: 'absolute', message: 'The path starts with a slash.' };
  if (policy.reject_backslash && path.includes('\\'))
    return { problem: 'backslash', message: 'The path holds a backslash.' };
  for (const segment of path.replace(/^\//, '').split('/')) {
    const fault = findSegmentFault(segment, policy);
    if (fault) return fault;
  }
  return undefined;
}

function findPathFaults(
  { kind, path_policy }: Spec,
  { entries, limits }: Package,
): (PathFault & { details: FaultDetails })[] {
  const policy = { ...path_policy, max_path_bytes: limits.caps.max_path_bytes ?? Infinity };
  const isTar = kind !== 'zip_v1';
  return entries.flatMap((entry) => {
    // x07 skips whatever else a tar holds, and the names of its directories cannot fail it.
    if (isTar && entry.type !== 'file' && entry.type !== 'directory') return [];
    const isDirectory = entry.type === 'directory' && !hasFeature(entry, 'typedAsFile');
    const faultOfName = (name: string): PathFault | undefined =>
      findPathFault(isDirectory ? name.replace(/\/$/, '') : name, !hasFeature(entry, 'notUtf8'), policy);
    const fault = faultOfName(entry.path) ?? (entry.alias === undefined ? undefined : faultOfName(entry.alias));
    return fault
      ? { ...fault, details: { entry: entry.path, severity: isTar && isDirectory ? 'warning' : undefined } }
      : [];
  });
}

const pathFaultsUnder = memoize((spec: Spec) => memoize((pkg: Package) => findPathFaults(spec, pkg)));

function reporting(wanted: PathProblem): Rule<Spec>['check'] {
  return (spec, report, pkg) => {
    for (const { problem, message, details } of pathFaultsUnder(spec)(pkg))
      if (problem === wanted) report(message, details);
  };
}

export const x07PathNotUtf8: Rule<Spec> = {
  id: 'x07/path-not-utf8',
  class: 'invalid_archive',
  level: 'error',
  summary: 'A path is not UTF-8 (code 101).',
  why: 'x07 refuses the whole archive.',
  example: 'aÿ: The path is not valid UTF-8.',
  fix: 'Rename the file, or pack it under a UTF-8 locale.',
  check: reporting('not-utf8'),
};

export const x07PathAbsolute: Rule<Spec> = {
  id: 'x07/path-absolute',
  class: 'path_traversal',
  level: 'error',
  summary: 'A path starts with `/` (code 102).',
  why: 'It would be written outside the target folder, and x07 refuses the whole archive.',
  example: '/a/../b: The path starts with a slash.',
  fix: 'Use a relative path with single forward slashes and no ".." segment.',
  check: reporting('absolute'),
};

export const x07PathParent: Rule<Spec> = {
  id: 'x07/path-parent',
  class: 'path_traversal',
  level: 'error',
  summary: 'A path has a `..` segment (code 103).',
  why: 'It would be written outside the target folder, and x07 refuses the whole archive.',
  example: '../b: The path has a ".." segment.',
  fix: 'Use a relative path with single forward slashes and no ".." segment.',
  check: reporting('parent'),
};

export const x07PathBackslash: Rule<Spec> = {
  id: 'x07/path-backslash',
  class: 'path_traversal',
  level: 'error',
  summary: 'A path holds a backslash (code 104).',
  why: 'Windows reads it as a separator, and x07 refuses the whole archive.',
  example: 'c\\d: The path holds a backslash.',
  fix: 'Use a relative path with single forward slashes and no ".." segment.',
  check: reporting('backslash'),
};

export const x07PathEmptySegment: Rule<Spec> = {
  id: 'x07/path-empty-segment',
  class: 'path_traversal',
  level: 'error',
  summary: 'A path is empty or has an empty segment (code 107).',
  why: 'x07 refuses the whole archive.',
  example: 'e//f: The path is empty or has an empty segment.',
  fix: 'Use a relative path with single forward slashes and no ".." segment.',
  check: reporting('empty-segment'),
};

export const x07PathTooLong: Rule<Spec> = {
  id: 'x07/path-too-long',
  class: 'size_limit_exceeded',
  level: 'error',
  summary: 'A path is longer than `max_path_bytes` (code 105).',
  why: 'x07 refuses the whole archive.',
  example:
    'a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a…/a/a/a/a/a/a/a/a/a/b: The path has 4,097 bytes; max_path_bytes is 4,096.',
  fix: 'Shorten the path.',
  check: reporting('too-long'),
};

export const x07SegmentTooLong: Rule<Spec> = {
  id: 'x07/segment-too-long',
  class: 'size_limit_exceeded',
  level: 'error',
  summary: 'A segment of a path is longer than the profile allows (code 106).',
  why: 'Most file systems cannot create the name, and x07 refuses the whole archive.',
  example: 'ccccccccccccccccccccccccccccccccccccccc…cccccccccccccccccccc: A segment has 256 bytes; the limit is 255.',
  fix: 'Shorten the name.',
  check: reporting('segment-too-long'),
};
