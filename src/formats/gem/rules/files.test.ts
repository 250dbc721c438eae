import { SCRIPT } from '../../../../test/samples/deb.js';
import { dependencies, GEM_FILES, gem } from '../../../../test/samples/gem.js';
import { testRule } from '../../../../test/support/rules.js';

const COMMAND = { executables: '[demo]' };

testRule('gem/missing-file', {
  finds: {
    'executable.gem': gem(COMMAND, { ...GEM_FILES, 'bin/demo': SCRIPT }),
    'extension.gem': gem({ extensions: '[ext/demo/extconf.rb]' }),
    'listed.gem': gem({ files: '[lib/demo.rb, README.md]' }),
  },
  spares: { 'linked.gem': gem(COMMAND, { 'lib/demo.rb': SCRIPT, 'exe/demo': { type: '2', link: '../lib/demo.rb' } }) },
});

testRule('gem/unreadable-file', {
  finds: {
    'ruby.gem': gem({}, { 'lib/demo.rb': { mode: 0o640 } }),
    'other.gem': gem({}, { 'spec/demo.rb': { mode: 0o600 } }),
  },
  spares: { 'read-only.gem': gem({}, { 'lib/demo.rb': { mode: 0o444 } }) },
});

testRule('gem/empty', {
  finds: {
    'empty.gem': gem({}, {}),
    'for-development.gem': gem({ dependencies: dependencies('rake', 'development') }, {}),
  },
  spares: { 'dependencies.gem': gem({ dependencies: dependencies('rake') }, {}) },
});

testRule('gem/no-shebang', {
  finds: { 'bare.gem': gem(COMMAND, { 'exe/demo': 'puts 1\n' }) },
  spares: { 'script.gem': gem(COMMAND, { 'exe/demo': '#!/usr/bin/env ruby\n' }) },
});

testRule('gem/holds-itself', {
  finds: { 'earlier.gem': gem({}, { 'pkg/demo-0.9.0.gem': gem() }) },
  spares: { 'other.gem': gem({}, { 'vendor/cache/demo-extras-1.0.0.gem': gem() }) },
});
