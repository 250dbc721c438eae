import type { Files } from '../../scripts/fixtures/files.js';
import { digest, membersOf } from '../../scripts/fixtures/files.js';
import { gzip, tar, tgz } from '../../scripts/fixtures/tar.js';

export const GEM_FILES = { 'lib/demo.rb': 'module Demo; end\n' };

export const requirement = (operator: string, version: string): string =>
  `!ruby/object:Gem::Requirement { requirements: [["${operator}", !ruby/object:Gem::Version { version: "${version}" }]] }`;

/** The value of `dependencies`, with one item. */
export const dependencies = (name: string, type = 'runtime'): string =>
  `\n- !ruby/object:Gem::Dependency\n  name: ${name}\n  type: :${type}\n  requirement: ${requirement('>=', '1.0')}`;

/** The values of `fields` are YAML. */
export function gemspec(
  { version = '1.0.0', ...fields }: Record<string, string | undefined> = {},
  paths = Object.keys(GEM_FILES),
): string {
  const all = {
    name: 'demo',
    version: `!ruby/object:Gem::Version\n  version: "${version}"`,
    platform: 'ruby',
    authors: '[Demo]',
    bindir: 'exe',
    date: '1980-01-02 00:00:00.000000000 Z',
    dependencies: '[]',
    files: paths.length > 0 ? paths.map((path) => `\n- ${path}`).join('') : '[]',
    licenses: '[MIT]',
    require_paths: '[lib]',
    specification_version: '4',
    summary: 'A demo',
    ...fields,
  };
  const lines = Object.entries(all).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}:${value.startsWith('\n') ? '' : ' '}${value}\n`,
  );
  return `--- !ruby/object:Gem::Specification\n${lines.join('')}`;
}

export function withChecksums(members: Files, algorithm = 'SHA256'): Files {
  const rows = membersOf(members).map(
    ({ name, data }) => `  ${name}: ${digest(data, 'hex', algorithm.toLowerCase())}\n`,
  );
  return { ...members, 'checksums.yaml.gz': gzip(`---\n${algorithm}:\n${rows.join('')}`) };
}

export const gemMembers = (fields = {}, files: Files = GEM_FILES): Files => ({
  'metadata.gz': gzip(gemspec(fields, Object.keys(files))),
  'data.tar.gz': tgz(files),
});

export const gem = (fields?: object, files?: Files): Buffer => tar(withChecksums(gemMembers(fields, files)));
