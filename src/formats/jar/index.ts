import { ARCHIVE_CAPS } from '../../package/caps.js';
import { ENTRY_RULES } from '../../rules/index.js';
import type { Format, Profile } from '../profile.js';
import { CLASS_FILE } from './class-file.js';
import { isManifest, isModuleInfo, isPomProperties, isServiceFile, isSignatureFile } from './files.js';
import { packJar } from './pack.js';

const JAR: Profile = {
  id: 'jar',
  summary: 'Java archive: jar, war or ear',
  ecosystem: 'maven',
  extensions: ['.jar', '.war', '.ear'],
  containers: ['zip'],
  caps: ARCHIVE_CAPS,
  hygiene: 'content',
  // Obfuscators write a.class beside A.class, and a jar is read without being unpacked.
  levels: {
    'archive/case-collision': 'off',
    'change/execute-bit-lost': 'off',
    'hygiene/long-path': 'off',
    'path/reserved-name': 'off',
    'path/windows-name': 'off',
  },
  keeps: (_path, entry) =>
    [isManifest, isSignatureFile, isPomProperties, isModuleInfo, isServiceFile].some((is) => is(entry)),
  facts: [CLASS_FILE],
  loadPacker: async () => packJar,
  loadRegistryClient: async () => (await import('./registry.js')).askMaven,
  loadRules: async () => [ENTRY_RULES, (await import('./rule-set.js')).JAR_RULES],
};

export const jar: Format = { profiles: [JAR], settings: [{ key: 'max-java', resolve: (written) => written }] };
