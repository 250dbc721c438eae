import { digest, type Files, json } from '../../scripts/fixtures/files.js';
import { config, type Setup } from '../support/fixtures.js';

const SCHEMA = json({ type: 'object', required: ['name'], properties: { name: { type: 'string' } } });

export const ownProfile = (profile: string): Setup => ({
  profile: 'plugin',
  beside: { ...config(`profiles:\n  plugin: { ${profile} }`).beside, 'schema.json': SCHEMA },
});

export const withSums = (files: Record<string, string>): Files => ({
  SHA256SUMS: Object.entries(files)
    .map(([path, text]) => `${digest(text)}  ${path}\n`)
    .join(''),
  ...files,
});

export const ALIAS_BOMB = [
  'a: &a [x, x, x, x, x, x, x, x, x]',
  ...[...'bcdefghi'].map((name, index) => `${name}: &${name} [${Array(9).fill(`*${'abcdefgh'[index]}`)}]`),
].join('\n');

/** A profile that holds every `a.json`, `a.yaml` and `a.toml` to the schema. */
export const PARSES_A = ownProfile('schemas: { "a.*": schema.json }');
