import { ARCHIVE_CAPS } from '../../package/caps.js';
import { ENTRY_RULES } from '../../rules/index.js';
import type { Format, Profile } from '../profile.js';
import { BAD_CLASS_MAGIC, isManifest, isPomProperties, isSignatureFile } from './files.js';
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
  levels: { 'archive/case-collision': 'off' },
  keeps: (_path, entry) => isManifest(entry) || isSignatureFile(entry) || isPomProperties(entry),
  facts: [BAD_CLASS_MAGIC],
  loadPacker: async () => packJar,
  loadRules: async () => [ENTRY_RULES, (await import('./rule-set.js')).JAR_RULES],
};

export const jar: Format = { profiles: [JAR] };
