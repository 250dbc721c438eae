import { closest, distance } from 'fastest-levenshtein';
import { Message, msg, quote } from './message.js';

const MAX_COMPARED_LENGTH = 200;
const MAX_LISTED_CHOICES = 24;

/** What other tools call the same thing. A suggestion is made only where the meant name is valid. */
const ALIASES: Record<string, readonly string[]> = {
  jar: ['maven', 'java', 'gradle', 'war'],
  wheel: ['python', 'pypi', 'pip', 'whl'],
  crate: ['rust', 'cargo'],
  npm: ['node', 'js', 'javascript', 'yarn', 'pnpm'],
  nupkg: ['nuget', 'dotnet'],
  vsix: ['vscode'],
  helm: ['chart'],
  archive: ['tar', 'zip', 'tgz', 'generic', 'default'],
  ignore: ['exclude', 'excludes', 'skip', 'suppress', 'allowlist'],
  artifacts: ['paths', 'files', 'include', 'packages'],
  paths: ['files', 'glob', 'pattern'],
  entry: ['file', 'path'],
  caps: ['limits'],
  deny: ['exclude', 'forbid'],
  max_archive_bytes: ['size', 'max_size'],
  check: ['lint', 'verify', 'validate', 'scan', 'run'],
  list: ['ls'],
  extract: ['unpack'],
  '--format': ['--json', '--sarif', '--junit', '--markdown', '--reporter'],
  '--output': ['--out'],
  '--fail-on': ['--strict', '--max-warnings'],
  '--quiet': ['--silent'],
  '--rule': ['--ignore', '--disable'],
};

function nearestName(name: string, valid: readonly string[]): string | undefined {
  const typed = name.slice(0, MAX_COMPARED_LENGTH).toLowerCase();
  const known = valid.find(
    (candidate) =>
      candidate.endsWith(`/${typed}`) || (Object.hasOwn(ALIASES, candidate) && ALIASES[candidate]?.includes(typed)),
  );
  if (known) return known;

  const sorted = (text: string): string => [...text].sort().join('');
  const swapped = valid.find((candidate) => distance(typed, candidate) <= 2 && sorted(candidate) === sorted(typed));
  if (swapped) return swapped;

  const nearest = closest(typed, valid);
  const letters = typed.replace(/^-+/, '').length;
  const isNear = distance(typed, nearest.toLowerCase()) <= Math.max(letters > 3 ? 2 : 1, Math.floor(letters / 3));
  return isNear ? nearest : valid.find((candidate) => letters > 3 && candidate.startsWith(typed));
}

/** `unknown cap "max_entry"; did you mean "max_entries"?` */
export function unknownName(kind: string, name: string, valid: readonly string[]): Message {
  return new Message(() => {
    const opening = msg`unknown ${kind} ${quote(name)}`;
    if (valid.length === 0) return [opening];

    const nearest = nearestName(name, valid);
    if (nearest) return [msg`${opening}; did you mean ${quote(nearest)}?`];
    return valid.length <= MAX_LISTED_CHOICES ? [msg`${opening}; expected one of ${valid.join(', ')}`] : [opening];
  });
}
