import { nupkg } from '../../../../test/samples/nupkg.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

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

testValues('nupkg/dependency', 'ranges', {
  build: needing,
  finds: [
    '[1.0)',
    '(1.0]',
    '[a]',
    '[]',
    '[1,2,3]',
    '[a,2]',
    '[1,b]',
    'x[1,2]',
    '[1,2]x',
    '[1.10,1.9]',
    '[1.0.0.2,1.0.0.1]',
    '[1.0.1,1]',
    '1.2.3.4.5',
  ],
  spares: [
    '',
    ' [1.0, 2.0) ',
    ' 1.0 ',
    '[1.0,)',
    '[1.0,1.0.0]',
    '[1.9,1.10]',
    '[1.5,2.0]',
    '[1,1.0.1]',
    '*',
    '1.0.0-*',
    '[1.0-a,1.0-b]',
  ],
});
