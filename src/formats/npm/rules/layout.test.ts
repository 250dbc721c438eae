import { tgz } from '../../../../scripts/fixtures/tar.js';
import { hardlink, symlink } from '../../../../test/samples/archives.js';
import { CJS, npmFiles, npmPackage } from '../../../../test/samples/npm.js';
import { config } from '../../../../test/support/fixtures.js';
import { testRule } from '../../../../test/support/rules.js';
import { numbered } from '../../../../test/support/samples.js';

testRule('npm/outside-root', {
  finds: {
    'beside.tgz': tgz({ ...npmFiles({}, {}), 'other/a.js': '' }),
    'installed-over.tgz': tgz({ ...npmFiles({}, {}), 'other/index.js': '' }),
  },
  spares: {
    'empty-folder.tgz': tgz({ ...npmFiles({}, {}), 'other/': '' }),
  },
});

testRule('npm/link-entry', {
  finds: {
    'symlink.tgz': npmPackage({}, { link: symlink('index.js') }),
    'as-main.tgz': {
      content: npmPackage(
        { main: 'link.js' },
        { 'index.js': undefined, 'a.js': CJS, 'link.js': hardlink('package/a.js') },
      ),
      also: ['npm/missing-entry-point'],
    },
  },
  spares: {
    'private-registry.tgz': {
      content: npmPackage({}, { link: symlink('index.js') }),
      ...config('upload-rules: false'),
    },
  },
});

testRule('npm/registry-size', {
  finds: {
    'many-files.tgz': () =>
      npmPackage(
        {},
        numbered(64_998, (index) => [`f${index}`, '']),
      ),
  },
  spares: {
    'some-files.tgz': npmPackage(
      {},
      numbered(50, (index) => [`f${index}`, '']),
    ),
  },
});

const withPaxPath = (path, pax = {}) => npmPackage({}, { a: { pax: { ...pax, path: `package/${path}` } } });

testRule('npm/renamed-entry', {
  finds: {
    'two-lines.tgz': { content: withPaxPath('é\n'), also: ['path/control-character'] },
    'character-across-blocks.tgz': withPaxPath('é', { comment: 'a'.repeat(482) }),
  },
  spares: {
    'one-line.tgz': withPaxPath('é'),
    'character-within-a-block.tgz': withPaxPath('é', { comment: 'a'.repeat(483) }),
  },
});
