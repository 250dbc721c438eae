import { createScanner } from 'jsonc-parser';
import { TOKEN } from '../../documents/json-index.js';
import { positionFinder } from '../../documents/positions.js';
import type { FaultSink } from '../../faults/fault.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import type { Manifest } from '../../package/manifest.js';
import { baseName } from '../../package/paths.js';

export const mpkJsonValue: RuleInfo = {
  id: 'mpk/json-value',
  class: 'schema_error',
  level: 'error',
  summary: 'A JSON file holds half of a surrogate pair, or a number too large for a double.',
  why: "JavaScript and Python read such a file, but the loader's parser refuses it.",
  example: 'a.json:1: a.json holds a number too large for a double.',
  fix: 'Write the whole character, or a finite number.',
};

/** Spares most files the scan. */
const MAY_BE_REFUSED = /\\u[dD][89a-fA-F]|\d[eE]\+?\d{2}|(?<!\d)\d{300}/;

function refusalOf(token: number, value: string): string | undefined {
  if (token === TOKEN.string && /\p{Cs}/u.test(value)) return 'half of a surrogate pair';
  return token === TOKEN.number && !Number.isFinite(Number(value)) ? 'a number too large for a double' : undefined;
}

/** Reports the first value that is valid JSON, and that the loader refuses all the same. */
export function checkJsonValues({ text, entry }: Manifest, log: FaultSink): void {
  if (!MAY_BE_REFUSED.test(text)) return;

  const scanner = createScanner(text, true);
  for (let token: number = scanner.scan(); token !== TOKEN.end; token = scanner.scan()) {
    const refusal = refusalOf(token, scanner.getTokenValue());
    if (!refusal) continue;
    const position = positionFinder(text)(scanner.getTokenOffset());
    log.report(mpkJsonValue, `${baseName(entry.path)} holds ${refusal}.`, { entry: entry.path, ...position });
    return;
  }
}
