import { nupkg } from '../../../test/samples/nupkg.js';
import { testRule } from '../../../test/support/rules.js';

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
