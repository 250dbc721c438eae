export interface Flag {
  /** The name of its value in the help; a flag without one is a switch. */
  value?: string;
  short?: string;
  repeats?: boolean;
  help: string;
}

export const FLAGS = {
  profile: { value: 'ID', short: 'p', help: 'Use this profile, in place of the one that name and content suggest' },
  config: { value: 'FILE', short: 'c', help: 'Read this config, in place of packgate.yml' },
  cap: { value: 'NAME=VALUE', repeats: true, help: 'Set a cap, such as max_archive_bytes=10MB; may be repeated' },
  format: { value: 'FORMAT', short: 'f', help: '' },
  output: { value: 'FILE', short: 'o', help: 'Write the result to this file' },
  'fail-on': { value: 'LEVEL', help: 'Exit 1 on: error (default), warning or never' },
  shard: { value: 'I/N', help: 'Check share I of N, for `packgate merge` to join' },
  base: { value: 'BASE', help: 'Compare with a folder of earlier artifacts, one archive, an inventory, or: published' },
  'write-inventory': { value: 'FILE', help: 'Record what the artifacts hold, as the base of a later run' },
  baseline: { value: 'FILE', help: 'Set aside the findings recorded in this file' },
  'write-baseline': { value: 'FILE', help: "Record today's findings in this file" },
  'expect-version': { value: 'VERSION', help: 'Require this version of every package; a leading v is dropped' },
  rule: {
    value: 'ID=LEVEL',
    repeats: true,
    help: 'Set a rule, or area/*, to error, warning, note or off; may be repeated',
  },
  pack: { help: "Pack the working folder's projects with their own tools, which runs their code" },
  quiet: { short: 'q', help: 'Print only the findings that fail the run' },
  category: { value: 'NAME', help: 'Tell this report from those of other jobs' },
  'if-no-files-found': { value: 'WHAT', help: 'With nothing to check: error (default), warn or ignore' },
  'stdin-name': { value: 'NAME', help: 'The file name of the archive that the path - reads from standard input' },
  'max-per-rule': { value: 'N', help: 'List N findings of each rule for an artifact (default: 20), or all' },
  threads: { value: 'N', help: 'Use at most N threads (default: one for each core)' },
  stored: { help: 'List the members of a deb, gem, conda package or image, not the files that it installs' },
  to: { value: 'FOLDER', help: 'The folder to create; it must be absent or empty' },
  root: { value: 'FOLDER', help: 'The NAH root (default: $NAH_ROOT)' },
  'installed-by': { value: 'NAME', help: 'Record who installs' },
  source: { value: 'TEXT', help: 'Record this as the source, such as the URL that the file came from' },
  force: { help: 'Replace what is already there' },
  sha256: { value: 'HEX', help: "The package's SHA-256; an https source needs this or #sha256=HEX" },
  'host-profile': { value: 'NAME', help: 'Select the kit under host/profiles/NAME.toml' },
  kind: { value: 'KIND', help: 'app or kit, where both have the same id' },
} as const satisfies Record<string, Flag>;

export type FlagName = keyof typeof FLAGS;
