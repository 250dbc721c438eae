import type { Fact } from '../../package/facts.js';
import { hashFact } from '../../package/facts.js';

export const MAINTAINER_SCRIPTS: readonly string[] = ['preinst', 'postinst', 'prerm', 'postrm'];

export const KEPT_FILES: readonly string[] = [
  'debian-binary',
  'control',
  'md5sums',
  'conffiles',
  ...MAINTAINER_SCRIPTS,
];

export const MD5: Fact<string> = hashFact(() => true, 'md5');
