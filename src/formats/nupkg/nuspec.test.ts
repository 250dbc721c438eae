import { nupkg } from '../../../test/samples/nupkg.js';
import { testRule, testValues } from '../../../test/support/rules.js';

testRule('nupkg/nuspec', {
  finds: {
    'id.nupkg': nupkg({ id: 'Demo..Lib' }),
    'version.nupkg': nupkg({ version: '1.0.0.0.0' }),
    'no-description.nupkg': nupkg({ description: undefined }),
    'absent.nupkg': nupkg({}, { 'Demo.Lib.nuspec': undefined }),
    'two.nupkg': nupkg({}, { 'Other.nuspec': '<package/>' }),
  },
  spares: {
    'four-numbers.nupkg': nupkg({ version: '1.0.0.1-rc.1+5' }),
  },
});

testValues('nupkg/nuspec', 'ids', {
  build: (id) => nupkg({ id }),
  finds: [undefined, '.a', 'a.', 'a b', 'a'.repeat(101)],
  spares: ['a', 'Ab.Cd-ef_1', 'a'.repeat(100)],
});

testValues('nupkg/nuspec', 'versions', {
  build: (version) => nupkg({ version }),
  finds: [undefined, 'v1', '1.', '1.2.3.4.5', '1.0-', '1.0-a..b', '1.0+', '1.0 a'],
  spares: ['1', '10.20.30.40', '1.0-RC-1.22.33+ab-1.22.33'],
});

testValues('nupkg/nuspec', 'other manifests', {
  build: (files) => nupkg({}, files),
  finds: [{ 'b.NUSPEC': '' }, { 'Demo.Lib.nuspec': '<package/>' }],
  spares: [{ 'a/b.nuspec': '' }, { 'a\\b.nuspec': '' }, { 'b.nuspec.txt': '' }],
});
