import { nupkg } from '../../../../test/samples/nupkg.js';
import { testRule, testSamples, testValues } from '../../../../test/support/rules.js';

testRule('nupkg/upload-entry', {
  finds: {
    'second-nuspec.nupkg': nupkg({}, { 'a/b.nuspec': '' }),
    'repeated.nupkg': nupkg({}, { 'a%41': '', aa: '' }),
    'doubled-slash.nupkg': nupkg({}, { 'a//b': '' }),
    'future.nupkg': nupkg({}, { later: { mtime: 4e9 } }),
  },
  spares: {
    'past.nupkg': nupkg({}, { earlier: { mtime: 1e9 } }),
  },
});

testRule('nupkg/loose-assembly', {
  finds: {
    'loose.nupkg': nupkg({}, { 'lib/Demo.dll': '' }),
  },
  spares: {
    'framework.nupkg': nupkg({}, { 'lib/net8.0/Demo.dll': '' }),
  },
});

testSamples('nupkg', {
  'encoded-escape.nupkg': { content: nupkg({}, { '%2e%2e/a': '' }), also: ['path/parent-segment'] },
});

testValues('nupkg/upload-entry', 'names', {
  build: (path) => nupkg({}, { [path]: '' }),
  finds: ['a/b.NUSPEC', 'DOCS/read+me.md', 'a\\/b', 'a/%2Fb'],
  spares: ['a/b.nuspec.txt', 'b.nuspec', 'a/b'],
});

testValues('nupkg/loose-assembly', 'names', {
  build: (path) => nupkg({}, { [path]: '' }),
  finds: ['LIB\\Ab.DLL', 'lib%2Fa.dll'],
  spares: ['tools/lib/a.dll', 'lib/a.dll.config', 'lib/net8.0/a.dll'],
});
