import { tgz } from '../../../../scripts/fixtures/tar.js';
import { modelPack } from '../../../../test/samples/mpk.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('mpk/empty', {
  finds: {
    'empty.mpk': { content: tgz({}), also: ['mpk/missing-description'] },
  },
  spares: {
    'small.mpk': modelPack({ 'lib/kernel.so': undefined }),
  },
});

testRule('mpk/no-binary', {
  finds: {
    'none.mpk': modelPack({ 'model.elf': undefined, 'lib/kernel.so': undefined }),
  },
  spares: {
    'library-alone.mpk': modelPack({ 'model.elf': undefined }),
  },
});

testRule('mpk/no-stage-config', {
  finds: {
    'none.mpk': modelPack({ 'config/stage.json': undefined }),
  },
  spares: {
    'any-json.mpk': modelPack({ 'config/stage.json': undefined, 'other.json': '{}' }),
  },
});
