import { nupkg } from '../../../../test/samples/nupkg.js';
import { testRule } from '../../../../test/support/rules.js';

const needing = (range) => nupkg({ dependencies: `<dependency id="A" version="${range}"/>` });

testRule('nupkg/dependency', {
  finds: {
    'backwards.nupkg': needing('[2.0,1.0]'),
    'open-exact.nupkg': needing('(1.0)'),
    'words.nupkg': needing('latest'),
    'twice.nupkg': nupkg({ dependencies: '<dependency id="A"/><dependency id="a"/>' }),
  },
  spares: {
    'groups.nupkg': nupkg({
      dependencies:
        '<group><dependency id="A" version="[1.0,2.0)"/></group><group><dependency id="A" version="1.*"/></group>',
    }),
    'exact.nupkg': needing('[1.0]'),
    'upper-bound.nupkg': needing('(,2.0]'),
  },
});
