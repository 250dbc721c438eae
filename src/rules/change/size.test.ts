import { tgz } from '../../../scripts/fixtures/tar.js';
import { since } from '../../../test/samples/releases.js';
import { testRule } from '../../../test/support/rules.js';
import { MiB } from '../../text/units.js';

const growing = (from: number, by: number) => ({
  ...since(tgz({ small: Buffer.alloc(from) }), ''),
  content: () => tgz({ small: Buffer.alloc(from), large: Buffer.alloc(by) }),
});

testRule('change/size-doubled', {
  finds: { tiny: growing(4, MiB + 1), doubled: growing(2 * MiB, 2 * MiB) },
  spares: {
    'by-one-mebibyte': growing(4, MiB),
    'nearly-doubled': growing(2 * MiB, 2 * MiB - 1),
    'under-a-cap': { ...growing(4, 2 * MiB), caps: { max_growth: '1MB' } },
  },
});
