import { tar, tgz } from '../../../../scripts/fixtures/tar.js';
import { contractPack, MPK_FILES, modelPack } from '../../../../test/samples/mpk.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('mpk/extension', {
  finds: {
    'UPPER-CASE.MPK': modelPack(),
    'second-generation.tgz': { content: contractPack(), profile: 'mpk-v2' },
  },
  spares: {
    'plain.tar': tar(MPK_FILES),
  },
});

testRule('mpk/name-encoding', {
  finds: {
    'latin1.mpk': modelPack({ a: { name: Buffer.from('\xff.yml', 'latin1') } }),
  },
  spares: {
    'accents.mpk': modelPack({ 'é.yml': '' }),
  },
});

testRule('mpk/file-class', {
  finds: {
    'script.tar.gz': tgz({ 'run.py': '', ...MPK_FILES }),
    'no-extension.mpk': modelPack({ '.json': '' }),
    'second-generation.tar.gz': contractPack({ 'notes.txt': '' }),
  },
  spares: {
    'second-generation-script.tar.gz': contractPack({ 'run.py': '' }),
  },
});

testRule('mpk/flatten-collision', {
  finds: {
    'same-base-name.mpk': modelPack({ 'other/stage.json': '{}' }),
  },
  spares: {
    'other-extension.mpk': modelPack({ 'other/stage.yml': '' }),
  },
});

testValues('mpk/file-class', 'names', {
  build: (path) => modelPack({ [path]: '{}' }),
  finds: ['.json', 'a.JSON', 'a.so.1', 'a.json/b'],
  spares: ['a.yaml', 'a.yml', 'a.b.json'],
});

testValues('mpk/extension', 'file names', {
  profile: 'mpk',
  build: (fileName) => ({ fileName, content: modelPack() }),
  finds: ['a.mpk.zip'],
  spares: ['a.tar.gz', 'a.tgz', 'a.tar'],
});

testValues('path/absolute', 'names in a model pack', {
  fileName: 'demo.mpk',
  build: (path) => modelPack({ [path]: '' }),
  finds: ['././/a.so', '.\\\\a.so', '/a.so'],
  spares: ['./a.so', 'a/.//b.so', '/a\uff0f.so'],
});
