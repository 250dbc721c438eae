import type { Entry } from '../../archive/entry.js';

import { MiB, plural } from '../../model/units.js';
import type { Package, Probe } from '../package.js';
import { headProbe } from '../probes.js';
import { sortName } from '../reproducible.js';
import { normalise, relativeTo } from '../tree.js';
import { flag } from './rules.js';
import { findSecrets, isEnvFile, type Secret, suggestsCredentials } from './secrets.js';

/** `content` reads every text file; `names` opens only files whose names suggest credentials. */
export type HygieneDepth = 'content' | 'names';

const MAX_TEXT_BYTES = MiB;
const MAX_PATH_LENGTH = 200;
const KNOWN_BINARY = /\.(?:class|so|dll|png|jpe?g|gif|woff2?|wasm|pyc|jar|zip|gz)$/;
const SAMPLE_FOLDER = /(?:^|\/)(?:tests?|__tests__|testdata|fixtures|__fixtures__|examples?|docs)\//i;
const VERSION_CONTROL = /(?:^|\/)\.(?:git(?:\/|$)|(?:hg|svn)\/)/;
const CACHE =
  /(?:^|\/)(?:__pycache__|\.pytest_cache|\.mypy_cache|\.ruff_cache|\.tox|\.venv|\.nyc_output|\.idea)\/|\.py[co]$/;
const LITTER =
  /(?:^|\/)(?:__MACOSX\/|(?:\.DS_Store|\._[^/]*|Thumbs\.db|desktop\.ini|npm-debug\.log)$)|(?:\.swp|~|(?<!(?:^|\/)Cargo\.toml)\.orig)$/;
const WORTH_A_LOOK = /(?:^|[\\/])[._]|(?:\.py[co]|\.swp|~|\.orig|\.db|\.ini|\.log)$/;

function secretsProbe(wants: (entry: Entry) => boolean): Probe<Secret[]> {
  return headProbe(
    (entry) => entry.size <= MAX_TEXT_BYTES && wants(entry),
    MAX_TEXT_BYTES,
    (bytes, entry) => {
      const secrets = findSecrets(bytes, normalise(entry.path));
      return secrets.length > 0 ? secrets : undefined;
    },
  );
}

export const SECRET_PROBES: Record<HygieneDepth, Probe<Secret[]>> = {
  content: secretsProbe(({ path }) => !KNOWN_BINARY.test(path)),
  names: secretsProbe(({ path }) => suggestsCredentials(path)),
};

function checkSecrets(pkg: Package, entry: Entry, secrets: readonly Secret[]): void {
  for (const { kind, what, line } of secrets) {
    const isSample = kind === 'private-key' && SAMPLE_FOLDER.test(relativeTo(pkg.root, entry.path));
    const message = `The file holds ${what}${isSample ? ', probably for tests or examples' : ''}.`;
    flag(pkg, `hygiene/${kind}`, message, { entry: entry.path, line, severity: isSample ? 'warning' : undefined });
  }
}

interface Unwanted {
  rule: 'hygiene/version-control' | 'hygiene/cache' | 'hygiene/litter';
  what: string;
  files: number;
}

const UNWANTED_NAMES: [RegExp, Unwanted['rule'], string][] = [
  [VERSION_CONTROL, 'hygiene/version-control', 'version-control data'],
  [CACHE, 'hygiene/cache', "a tool's cache or local settings"],
  [LITTER, 'hygiene/litter', 'litter from an operating system, editor or merge'],
];

/** A whole unwanted folder is one finding, not one for each file in it. */
function collectUnwanted(found: Map<string, Unwanted>, entry: Entry): void {
  const path = sortName(entry);
  for (const [pattern, rule, what] of UNWANTED_NAMES) {
    const match = pattern.exec(path);
    if (!match) continue;
    const name = match[0].endsWith('/') ? path.slice(0, match.index + match[0].length) : entry.path;
    const item = found.get(name) ?? { rule, what, files: 0 };
    found.set(name, item);
    if (entry.type !== 'directory') item.files++;
    return;
  }
}

export function checkHygiene(pkg: Package, depth: HygieneDepth): void {
  const unwanted = new Map<string, Unwanted>();
  for (const entry of pkg.entries) {
    const secrets = pkg.result(SECRET_PROBES[depth], entry);
    if (secrets) checkSecrets(pkg, entry, secrets);
    const length = entry.path.length > MAX_PATH_LENGTH ? [...relativeTo(pkg.root, entry.path)].length : 0;
    if (length > MAX_PATH_LENGTH)
      flag(
        pkg,
        'hygiene/long-path',
        `The path has ${length} characters; more than ${MAX_PATH_LENGTH} trouble Windows.`,
        { entry: entry.path },
      );
    if (!WORTH_A_LOOK.test(entry.path)) continue;
    collectUnwanted(unwanted, entry);
    if (!secrets && entry.type === 'file' && isEnvFile(normalise(entry.path))) {
      flag(pkg, 'hygiene/env-file', 'An environment file is packed, though no secret was found in it.', {
        entry: entry.path,
      });
    }
  }
  for (const [name, { rule, what, files }] of unwanted) {
    const isFolder = name.endsWith('/');
    const isAtRoot = isFolder && !relativeTo(pkg.root, name).includes('/');
    const message = `The ${isFolder ? `folder, with ${plural(files, 'file')},` : 'file'} is ${what}.`;
    flag(pkg, rule, message, {
      entry: name,
      severity: rule === 'hygiene/version-control' && !isAtRoot ? 'warning' : undefined,
    });
  }
}
