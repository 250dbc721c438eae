import { WHEEL_NAME, wheelWith } from '../../../../test/samples/python.js';
import { testRule } from '../../../../test/support/rules.js';

const classified = (classifier: string) => wheelWith({ Classifier: classifier });

testRule('python/classifier', {
  fileName: WHEEL_NAME,
  finds: {
    unknown: classified('Topic :: Tools'),
    deprecated: classified('Natural Language :: Ukranian'),
    'maybe-newer': classified('Programming Language :: Python :: 3.99'),
  },
  spares: {
    listed: classified('Topic :: Utilities'),
    'private-package': {
      content: classified('Private :: Do Not Upload\nClassifier: Topic :: Tools'),
      also: ['python/upload-metadata'],
    },
  },
});
