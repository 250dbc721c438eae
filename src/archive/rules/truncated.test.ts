import { tar } from '../../../scripts/fixtures/tar.js';
import { HELLO_TAR, HELLO_ZIP } from '../../../test/samples/archives.js';
import { testRule } from '../../../test/support/rules.js';

testRule('archive/truncated', {
  finds: {
    'cut-in-body.tar': HELLO_TAR.subarray(0, 515),
    'cut-in-padding.tar': HELLO_TAR.subarray(0, 600),
    'cut-in-header.tar': HELLO_TAR.subarray(0, 300),
    'cut-in-second-header.tar': tar({ a: '', b: '' }).subarray(0, 600),
    'cut.zip': HELLO_ZIP.subarray(0, -30),
  },
  spares: {
    'cut-in-end-marker.tar': HELLO_TAR.subarray(0, -100),
  },
});
