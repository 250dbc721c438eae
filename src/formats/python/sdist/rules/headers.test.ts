import { SDIST_NAME, sdist } from '../../../../../test/samples/python.js';
import { testRule } from '../../../../../test/support/rules.js';

const INCLUDES_SUM = { 'src/core.c': '#include "sum.h"\n' };

testRule('sdist/missing-header', {
  fileName: SDIST_NAME,
  finds: {
    c: sdist(INCLUDES_SUM),
    cython: sdist({ 'demo/a.pyx': 'from demo.b cimport c\n', 'demo/b.pyx': '' }),
  },
  spares: {
    'in-another-folder': sdist({ ...INCLUDES_SUM, 'include/sum.h': '' }),
    generated: sdist({ ...INCLUDES_SUM, 'src/sum.h.in': '' }),
    conditional: sdist({ 'src/core.c': '#include "Python.h"\n#ifdef A\n#include "sum.h"\n#endif\n' }),
  },
});
