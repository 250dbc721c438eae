import { ARCHIVE_CAPS } from '../../model/caps.js';
import type { Format, Profile } from '../profile.js';
import { BAD_CLASS_MAGIC, isManifest, isPomProperties, isSignatureFile } from './files.js';

const JAR: Profile = {
  id: 'jar',
  summary: 'Java archive: jar, war or ear',
  extensions: ['.jar', '.war', '.ear'],
  containers: ['zip'],
  caps: ARCHIVE_CAPS,
  hygiene: 'content',
  // Obfuscators write a.class beside A.class, and a jar is read without being unpacked.
  levels: { 'archive/case-collision': 'off' },
  keeps: (entry) => isManifest(entry) || isSignatureFile(entry) || isPomProperties(entry),
  probes: [BAD_CLASS_MAGIC],
  packer: async () => (await import('./pack.js')).packJar,
  judge: async () => (await import('./judge.js')).JUDGE,
};

export const jar: Format = { profiles: [JAR], rules: async () => (await import('./rules.js')).rules };
