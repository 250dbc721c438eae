import { zip } from '../../../../scripts/fixtures/zip.js';
import { PARSES_A } from '../../../../test/samples/custom.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('policy/schema', {
  ...PARSES_A,
  finds: {
    'json.zip': zip({ 'a.json': '{}' }),
    'yaml.zip': zip({ 'a.yml': 'other: 1\nname: 1' }),
    'toml.zip': zip({ 'a.toml': 'other = 1\nname = 1' }),
  },
  spares: {
    'other-file.zip': zip({ 'a.json': '{"name":"a"}', 'b.json': '{}' }),
  },
});
