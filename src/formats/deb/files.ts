import type { Fact } from '../../package/facts.js';
import { hashFact } from '../../package/facts.js';

export const MAINTAINER_SCRIPTS: readonly string[] = ['preinst', 'postinst', 'prerm', 'postrm'];

/** dpkg parses these line by line. */
export const LISTS: readonly string[] = ['md5sums', 'conffiles', 'triggers'];

export const KEPT_FILES: readonly string[] = ['debian-binary', 'control', ...LISTS, ...MAINTAINER_SCRIPTS];

export const MD5: Fact<string> = hashFact(() => true, 'md5');
