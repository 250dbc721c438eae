import type { Declaration } from '../../package/declarations.js';
import { declareValue } from '../../package/declarations.js';
import { compareBytes } from '../../util/strings.js';
import type { Distribution } from './distribution.js';
import type { Headers } from './headers.js';
import { normalName } from './names.js';
import { parseRequirement } from './requirements.js';

/** `a[b] >=1; extra == "c"` is the dependency `a [c]`, which only that extra brings. */
function declareRequirement(written: string): Declaration[] {
  const name = parseRequirement(written)?.name;
  if (name === undefined) return [];
  const extra = /\bextra ?== ?['"]([^'"]{1,100})['"]/.exec(written)?.[1];
  const [versions = '', ...markers] = written.trim().slice(name.length).split(';');
  // Backends differ in brackets, spaces, quotes and the order of the bounds.
  const range = versions
    .replace(/[\s()]/g, '')
    .split(',')
    .sort(compareBytes)
    .join(',');
  const marker = markers
    .join(';')
    .replaceAll("'", '"')
    .replace(/(?: and )?extra ?== ?"[^"]*"(?: and )?/, '')
    .trim();
  const shownName = normalName(name).replaceAll('_', '-') + (extra ? ` [${extra}]` : '');
  return [{ kind: 'dependency', name: shownName, value: [range, marker].filter(Boolean).join('; ') }];
}

function licenseOf(metadata: Headers): string {
  const classifiers = metadata
    .all('Classifier')
    .flatMap(({ value }) => (value.startsWith('License ::') ? value.replace(/^.*:: /s, '') : []));
  const [written = '', ...fullText] = metadata.value('License').split('\n');
  return (
    metadata.value('License-Expression') || (fullText.length === 0 && written) || classifiers.join(', ') || written
  );
}

export function declareDistribution({ metadata }: Distribution): Declaration[] {
  return [
    ...metadata.all('Requires-Dist').flatMap(({ value }) => declareRequirement(value)),
    ...declareValue('license', '', licenseOf(metadata)),
    ...declareValue(
      'runtime',
      'Python',
      metadata.value('Requires-Python').replaceAll(' ', ''),
      metadata.at('Requires-Python'),
    ),
  ];
}
