import { vsix } from '../../../../test/samples/vsix.js';
import { testRule, testValues } from '../../../../test/support/rules.js';
import { numbered } from '../../../../test/support/samples.js';

const withScripts = (count) =>
  vsix(
    {},
    numbered(count - 1, (index) => [`${index}.js`, '']),
  );

testRule('vsix/missing-file', {
  finds: {
    'main.vsix': vsix({ main: 'gone' }),
    'icon.vsix': vsix({ icon: 'out/main' }),
    'asset.vsix': vsix({}, { 'readme.md': undefined, 'README.md': '' }),
  },
  spares: {
    'no-extension.vsix': vsix({ browser: 'out/main' }),
  },
});

testRule('vsix/dotenv', {
  finds: {
    'env.vsix': { content: vsix({}, { '.env': 'PORT=80' }), also: ['hygiene/env-file'] },
  },
  spares: {
    'example.vsix': vsix({}, { '.env.example': 'PORT=80' }),
  },
});

testRule('vsix/incomplete-metadata', {
  finds: {
    'no-repository.vsix': vsix({ repository: undefined }),
    'no-licence.vsix': vsix({}, { 'LICENSE.txt': undefined }),
  },
  spares: {
    'complete.vsix': vsix(),
  },
});

testRule('vsix/many-files', {
  finds: {
    'unbundled.vsix': withScripts(101),
  },
  spares: {
    'at-the-limit.vsix': withScripts(100),
  },
});

testValues('vsix/missing-file', 'fields', {
  build: (fields) => vsix(fields),
  finds: [{ browser: 'OUT/main.js' }, { icon: 'out/main' }, { main: '../out/main' }],
  spares: [{ browser: 'a/../out/main.js' }, { main: undefined }],
});

testValues('vsix/many-files', 'counts', {
  build: ([count, extension]) =>
    vsix(
      {},
      numbered(count, (index) => [`${index}${extension}`, '']),
    ),
  finds: [
    [100, '.js'],
    [4997, '.json'],
  ],
  spares: [
    [99, '.js'],
    [4996, '.json'],
  ],
});

testValues('vsix/incomplete-metadata', 'absent files', {
  build: (path) => vsix({}, { [path]: undefined }),
  finds: ['readme.md', 'LICENSE.txt'],
  spares: ['out/main.js'],
});
