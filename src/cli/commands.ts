import { REPORT_FORMATS } from '../check/render.js';
import type { Command } from './call.js';
import { runCheck, runMerge } from './run/check.js';

const TEXT_OR_JSON = ['text', 'json'];

/** Every command. All but `check` load their code when they run. */
export const COMMANDS: Record<string, Command> = {
  check: {
    summary: 'Check archives against their profiles and caps',
    usage: '[path|folder|glob …] [options]',
    details:
      "With no paths, it checks the config's artifacts, or else searches the working folder. A pattern that starts with ! excludes. Nothing is unpacked or run.",
    examples: [
      '',
      "dist '!dist/*-debug.zip' --cap max_archive_bytes=10MB",
      'dist --expect-version v1.4.0 --fail-on warning',
      '--format sarif --output packgate.sarif',
    ],
    flags: [
      'profile',
      'config',
      'cap',
      'format',
      'output',
      'fail-on',
      'base',
      'baseline',
      'write-baseline',
      'expect-version',
      'shard',
      'threads',
    ],
    formats: REPORT_FORMATS,
    arguments: [0, Infinity],
    run: runCheck,
  },
  merge: {
    summary: 'Join the JSON reports of shards into the report of one run',
    usage: 'REPORT.json… [options]',
    examples: ['reports/*.json --format sarif --output packgate.sarif'],
    flags: ['format', 'output', 'fail-on'],
    formats: REPORT_FORMATS,
    arguments: [1, Infinity],
    run: runMerge,
  },
  list: {
    summary: "List an archive's entries, with their hashes in JSON",
    usage: 'FILE [options]',
    details: 'Names are shown as stored, and no path or type rule applies. A corrupt or ambiguous archive is exit 1.',
    examples: ['dist/demo-1.0.0.tgz'],
    flags: ['format'],
    formats: TEXT_OR_JSON,
    arguments: [1, 1],
    run: async (call) => (await import('./run/list.js')).runList(call),
  },
  inspect: {
    summary: 'Show what a package declares',
    usage: 'FILE [options]',
    examples: ['model.mpk', 'app-1.0.0.nap --format json'],
    flags: ['profile', 'config', 'cap', 'format'],
    formats: TEXT_OR_JSON,
    arguments: [1, 1],
    run: async (call) => (await import('./run/inspect.js')).runInspect(call),
  },
  init: {
    summary: 'Write a packgate.yml for the archives in the working folder',
    usage: '',
    examples: [''],
    flags: ['force'],
    arguments: [0, 0],
    run: async (call) => (await import('./run/init.js')).runInit(call),
  },
  lock: {
    summary: 'Pin the policy in packgate.lock, so that a change to it shows up in review',
    usage: '[options]',
    examples: [''],
    flags: ['config'],
    arguments: [0, 0],
    run: async (call) => (await import('./run/lock.js')).runLock(call),
  },
  profiles: {
    summary: 'List the profiles and their caps',
    usage: '[options]',
    examples: ['', '--format json'],
    flags: ['config', 'format'],
    formats: TEXT_OR_JSON,
    arguments: [0, 0],
    run: async (call) => (await import('./run/profiles.js')).runProfiles(call),
  },
  explain: {
    summary: 'Explain a rule, an area or a class; with no argument, list every rule',
    usage: '[RULE|AREA|CLASS] [options]',
    examples: ['path/parent-segment', 'npm', 'integrity_error'],
    flags: ['format'],
    formats: TEXT_OR_JSON,
    arguments: [0, 1],
    run: async (call) => (await import('./run/explain.js')).runExplain(call),
  },
};
