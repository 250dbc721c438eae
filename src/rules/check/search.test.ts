import { HELLO_TAR, HELLO_ZIP } from '../../../test/samples/archives.js';
import { testRule } from '../../../test/support/rules.js';

const searched = (beside) => ({ content: HELLO_TAR, paths: ['.'], beside });

testRule('check/unsupported-package', {
  finds: { 'snap.tar': searched({ 'demo.snap': 'hsqs' }) },
  spares: { 'other-files.tar': searched({ 'demo.debug': '', 'demo.xpi': HELLO_ZIP }) },
});
