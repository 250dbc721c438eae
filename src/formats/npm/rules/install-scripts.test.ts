import { npmPackage } from '../../../../test/samples/npm.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const installing = (postinstall, fields = {}, files = {}) =>
  npmPackage({ ...fields, scripts: { postinstall, ...fields.scripts } }, { 'bin/setup.js': '', ...files });
const TOOLS = {
  devDependencies: { typescript: '5', '@scope/hooks': '1', 'gulp-cli': '1', '@types/shared': '1', 'node-gyp': '1' },
  dependencies: { shared: '1' },
};

testRule('npm/install-script-file', {
  finds: {
    'absent.tgz': installing('node scripts/setup.js'),
    'tolerated.tgz': installing('node scripts/setup.js || exit 0'),
    'folder.tgz': installing('cd demo && node a.js'),
  },
  spares: {
    'packed.tgz': installing('node bin/setup'),
    'prepare.tgz': npmPackage({ scripts: { prepare: 'node gone.js' } }),
  },
});

testValues('npm/install-script-file', 'scripts', {
  build: (script) => installing(script, { scripts: { inner: 'node gone.js', loop: 'npm run loop' } }),
  finds: [
    'A=1 node --no-warnings "./gone file.js" > log',
    'sh gone.sh',
    './gone',
    'node bin/setup.js && node bin/gone.js',
    'node bin/Setup.js',
    'cd bin && node index.js',
    'npm run -s inner',
    'node gone.js; echo done',
  ],
  spares: [
    'node -e "require(\'./gone\')"',
    'node -r gone bin/setup.js',
    'cd bin && node setup.js',
    'cd .. && node gone.js',
    'cd "$INIT_CWD" && node gone.js',
    'node node_modules/a/install.js',
    'node $A/gone.js',
    'node bin/setup.js && ./bin/downloaded --version',
    'build && node dist/a.js',
    'test -d src && node gone.js',
    'node bin/setup.js || node gone.js',
    'if [ -f gone.js ]; then node gone.js; fi',
    '/bin/true',
    'npm run loop',
    'npm --prefix other run inner',
    'echo $' + '{',
  ],
});

testRule('npm/install-script-tool', {
  finds: { 'husky.tgz': installing('husky install', { devDependencies: { husky: '9' } }) },
  spares: {
    'dependency.tgz': installing('husky install', { dependencies: { husky: '9' } }),
    'tolerated.tgz': installing('husky install || true', { devDependencies: { husky: '9' } }),
  },
});

testValues('npm/install-script-tool', 'scripts', {
  build: (script) => installing(script, { ...TOOLS, scripts: { build: 'tsc -p .' } }),
  finds: ['patch-package', 'hooks install', 'gulp', './node_modules/.bin/tsc', 'node bin/setup.js && npm run build'],
  spares: [
    'shared',
    'make',
    'npx tsc',
    'node-gyp --version',
    'is-ci || husky',
    '[ -d .git ] && husky',
    'npm install && tsc',
  ],
});
