import { tar } from '../../../scripts/fixtures/tar.js';
import { TWO_FILES } from '../../../test/samples/archives.js';
import { testRule } from '../../../test/support/rules.js';

testRule('caps/entries', {
  finds: {
    'over.tar': { content: TWO_FILES, caps: { max_entries: 1 } },
    'in-folders.tar': {
      content: tar({ 'a/1': '', 'b/1': '', 'b/2': '', 'c/1': '', 'd/1': '', top: '' }),
      caps: { max_entries: 1 },
    },
  },
  spares: {
    'equal.tar': { content: TWO_FILES, caps: { max_entries: 2 } },
  },
});

testRule('caps/path-bytes', {
  finds: {
    'over.tar': { content: tar({ 日本: '' }), caps: { max_path_bytes: 5 } },
  },
  spares: {
    'equal.tar': { content: tar({ 日本: '' }), caps: { max_path_bytes: 6 } },
  },
});
