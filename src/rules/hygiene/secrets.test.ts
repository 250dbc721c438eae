import { json } from '../../../scripts/fixtures/files.js';
import { tgz } from '../../../scripts/fixtures/tar.js';
import { zip } from '../../../scripts/fixtures/zip.js';
import { FAKE } from '../../../test/samples/archives.js';
import { npmPackage } from '../../../test/samples/npm.js';
import { testRule, testValues } from '../../../test/support/rules.js';

const [KEY_HEADER, KEY_BODY] = FAKE.key.split('\n');
const inScript = (text) => npmPackage({}, { 'publish.js': `// Publishes\nconst value = '${text}';` });

testRule('hygiene/private-key', {
  finds: {
    'key.tgz': tgz({ 'server.key': FAKE.key }),
    'ssh.tgz': tgz({ '.ssh/id_ed25519': FAKE.key.replaceAll('PRIVATE', 'OPENSSH PRIVATE') }),
    'encrypted.tgz': tgz({
      'a.pem': `${KEY_HEADER}\nProc-Type: 4,ENCRYPTED\nDEK-Info: AES-128-CBC,00\n\n${KEY_BODY}\n`,
    }),
    'in-json.tgz': npmPackage({}, { 'account.json': json({ private_key: FAKE.key }) }),
    'in-source.tgz': inScript(`${KEY_HEADER}\\n' +\n  '${KEY_BODY.slice(0, 34)}\\n' +\n  '${KEY_BODY.slice(34)}`),
    'with-a-word.tgz': tgz({ 'a.pem': FAKE.key.replace('9\n-', '9yOuR\n-') }),
    'putty.tgz': tgz({
      'deploy.ppk': `PuTTY-User-Key-File-3: ssh-ed25519\r\nPrivate-Lines: 1\r\n${KEY_BODY.slice(0, 48)}\r\nPrivate-MAC: 00`,
    }),
    'test-key.tgz': npmPackage({}, { 'samples/server.key': FAKE.key }),
    'keys-of-a-source-tree.tgz': tgz({ 'a/tests/a.key': FAKE.key, 'a/dummyserver/b.pem': FAKE.key.repeat(2) }),
    'demo-sources.jar': zip({ 'META-INF/MANIFEST.MF': 'Manifest-Version: 1.0\n', 'Probe.java': FAKE.key }),
  },
  spares: {
    'certificate.tgz': tgz({ 'ca.pem': FAKE.key.replaceAll('PRIVATE KEY', 'CERTIFICATE') }),
    'header-alone.tgz': inScript(KEY_HEADER),
    'prose.tgz': tgz({ 'a.pem': `${KEY_HEADER}\n${'and then\n'.repeat(20)}` }),
    'placeholder.tgz': tgz({ 'a.pem': `${KEY_HEADER}\n${'X'.repeat(64)}\n` }),
    'unopened.tgz': tgz({ 'notes.txt': FAKE.key }),
  },
});

testRule('hygiene/token', {
  finds: {
    'npm.tgz': inScript(FAKE.token),
    'github.tgz': inScript(FAKE.token.replace('npm', 'ghp')),
    'pypi.tgz': inScript(`${'pypi'}-AgE${'FAKE01234'.repeat(6)}`),
    'utf16.tgz': npmPackage({}, { 'a.ps1': Buffer.from(`\ufeff${FAKE.token}`, 'utf16le') }),
  },
  spares: {
    'too-long.tgz': inScript(`${FAKE.token}0`),
    'inside-a-word.tgz': inScript(`x${FAKE.token}`),
    'placeholder.tgz': inScript(`npm_${'x'.repeat(36)}`),
    'binary.tgz': npmPackage({}, { 'a.bin': `\0\0${FAKE.token}` }),
  },
});

// Each is made up, and written in two parts so that no scanner takes this file for a leak.
const made = (prefix, length, alphabet = 'FAKE0k1q2z') => prefix + alphabet.repeat(30).slice(0, length);
const TOKENS = [
  ...['gho', 'ghu', 'ghs'].map((kind) => made(`${kind}_`, 36)),
  made('ghr_', 76),
  made('ghs_123456_eyJ', 200, 'FAKE.0k1-'),
  made('github_pat_', 82, 'FAKE0k1q2z_'),
  made('glpat-', 20),
  `${made('glrt-', 30)}.01.${made('', 9)}`,
  `${made('AKIA', 16, 'FAKE234')} ${made('', 40, 'FAKE/k1+q')}`,
  `${made('', 40)}\\n${made('ASIA', 16, 'FAKE234')}`,
  made('AIza', 35),
  made('GOCSPX-', 28),
  made('xoxb-1234567890-1234567890-', 24),
  made('xapp-1-A0FAKE12345-1234567890-', 64),
  made('https://hooks.slack.com/services/T0FAKE123/B0FAKE123/', 24),
  made('sk_live_', 24),
  made('rk_live_', 99),
  made(`${made('sk-', 20)}T3BlbkFJ`, 20),
  made('sk-proj-', 156),
  made('sk-ant-api03-', 95),
  made(`${made('SG.', 22)}.`, 43),
  made('cio', 32),
  made('oy2', 43, 'fake2k'),
  made('rubygems_', 48, 'fa0e12'),
];
const byNumber = (values) => ({ build: (index) => inScript(values[index]), finds: [...values.keys()], spares: [] });

testValues('hygiene/token', 'the tokens of each issuer', byNumber(TOKENS));

testValues('hygiene/token', 'what comes before a token', {
  build: (before) => inScript(before + made('gho_', 36)),
  finds: ['\\n', '\\t', '%3D', '%20', '\\u003d', '\\x3d', '_', 'https://a:'],
  spares: ['n', '3D', '%3', '\\u03d'],
});

testValues('hygiene/token', 'look-alikes and documented examples', {
  build: inScript,
  finds: [],
  spares: [
    `${'ghp'}_16C7e42F292c6912E7710c838347Ae178B4a`,
    `${'AKIA'}IOSFODNN7EXAMPLE ${made('', 40)}`,
    `${made('AKIA', 16, 'FAKE234')} wJalrXUtnFEMI/K7MDENG/bPxRfiCYEXAMPLEKEY`,
    `${made('AKIA', 16, 'FAKE234')} ${made('', 40, 'fa0e12')}`,
    `${made('AKIA', 16, 'FAKE234')}${' '.repeat(400)}${made('', 40)}`,
    made('https://hooks.slack.com/services/T00000000/B00000000/', 24, 'X'),
    made('sk_test_', 24),
    made('gho_', 35),
    'glpat-personal-access-token',
    made('sk-proj-', 60, 'card-'),
    made('base64+cio', 32),
    `${made('oy2', 43, 'fake2k')}/more`,
    made('cio', 32, 'ReadBuffer'),
  ],
});

testValues('hygiene/token', 'what is near a Google key', {
  build: (near) => inScript(`${made('AIza', 35)}', ${near}: '`),
  finds: ['authDomain', 'GOOGLE_MAPS_KEY', 'other'],
  spares: [],
});

testValues('hygiene/token', 'the kinds of token in a manual', {
  build: (index) => npmPackage({}, { 'guide.md': [made('AIza', 35), FAKE.token][index] }),
  finds: [0, 1],
  spares: [],
});

testValues('hygiene/token', 'the number of tokens in a file', {
  build: (ids) => inScript(ids.map((id) => made(`gho_${id}`, 35)).join('\n')),
  finds: [
    [1, 2],
    [1, 1],
  ],
  spares: [[]],
});

testRule('hygiene/url-password', {
  finds: {
    'database.tgz': inScript(`postgres://app:${FAKE.password}@db.internal/app`),
    'docs.tgz': npmPackage({}, { 'guide.md': `redis://:${FAKE.password}@cache` }),
  },
  spares: {
    'manual.tgz': inScript('postgres://user:password@db.internal/app'),
  },
});

testValues('hygiene/url-password', 'passwords and hosts', {
  build: (rest) => inScript(`https://app:${rest}`),
  finds: ['k7Qm2xVb@host', 'qZrTkWpLxNvB@host', 'k7Qm%402xVb@localhost.example'],
  spares: [
    'k7Qm2xV@host',
    'k7Qm2xVb@localhost',
    'k7Qm2xVb@127.0.0.1',
    'mySuperSecretPassword123@host',
    'correcthorsebattery@host',
    'tiger^5HHH@host',
    '9081726354@host',
    '$DATABASE2_LOGIN@host',
    '{{credentials.v2}}@host',
    '%(login2_value)s@host',
    'your-v2-credential@host',
    '8080/k7Qm2xVb@host',
  ],
});

testRule('hygiene/credentials-file', {
  finds: {
    'yarn.tgz': tgz({ '.yarnrc.yml': `npmScopes:\n  a:\n    npmAuthToken: "${FAKE.password}"` }),
    'docker.tgz': tgz({ '.docker/config.json': json({ auths: { registry: { auth: FAKE.password } } }) }),
    'old-docker.tgz': tgz({ '.dockercfg': json({ registry: { auth: FAKE.password } }) }),
    'maven.tgz': tgz({ '.m2/settings.xml': `<!-- a -->\n<server><password>${FAKE.password}</password></server>` }),
    'gem.tgz': tgz({ '.gem/credentials': `---\n:rubygems_api_key: ${FAKE.password}\n` }),
    'fixture-of-a-source-tree.tgz': tgz({ 'tests/.npmrc': `_auth=${FAKE.password}` }),
    'npmrc.tgz': tgz({ '.npmrc': `//example.com/:_authToken=${FAKE.password}\r\n` }),
    'npmrc-with-a-token.tgz': tgz({ '.npmrc': `_authToken=${FAKE.token}` }),
    'pypirc.tgz': tgz({ '.pypirc': `[pypi]\npassword: ${FAKE.password}` }),
    'netrc.tgz': tgz({ _netrc: `machine example.com login a password ${FAKE.password}` }),
    'git.tgz': tgz({ '.git-credentials': `https://a:${FAKE.password}@example.com` }),
    'aws.tgz': tgz({ '.aws/credentials': `aws_secret_access_key = ${FAKE.password}` }),
    'cargo.tgz': tgz({ '.cargo/credentials.toml': `token = "${FAKE.password}"` }),
  },
  spares: {
    'variable.tgz': tgz({ '.npmrc': `//example.com/:_authToken=\${NPM_TOKEN}\n` }),
    'comment.tgz': tgz({ '.npmrc': `# //example.com/:_authToken=${FAKE.password}\n` }),
    'placeholder.tgz': tgz({ '.pypirc': 'password = <token>' }),
    'other-config.tgz': tgz({ 'config.json': json({ auth: 'basic' }) }),
    'maven-without-a-password.tgz': tgz({
      'settings.xml': `<server><!--\n<password>repopwd</password>--><password>\${env.P}</password><passphrase>{COQLCE6D=}</passphrase></server>`,
    }),
  },
});

testRule('hygiene/env-secret', {
  finds: {
    'exported.tgz': tgz({ '.env': `PORT=80\nexport DB_PASSWORD="${FAKE.password}"\n` }),
    'utf16.tgz': tgz({ '.env.local': Buffer.from(`\ufeffAPI_KEY=${FAKE.password}\r\n`, 'utf16le') }),
  },
  spares: {
    'template.tgz': tgz({ '.env.example': `TOKEN=${FAKE.password}` }),
  },
});

testValues('hygiene/env-secret', 'the names of files', {
  build: (name) => tgz({ [name]: `TOKEN=${FAKE.password}` }),
  finds: ['prod.env', 'a/.envrc', '.envrc.local', 'a\\.ENV', 'tests/.env'],
  spares: ['example.env', 'app.sample.env', '.envrc.example', 'env', 'a.envoy'],
});

testValues('hygiene/env-secret', 'the names of settings', {
  build: (name) => tgz({ '.env': `${name}=${FAKE.password}` }),
  finds: ['PGPASSWORD', 'SECRET_KEY_BASE', 'apiKey', 'APIKEY', 'DB_PASS', 'db.pwd', 'TOKEN2', 'NEXT_PUBLIC_SECRET'],
  spares: [
    'JWT_TOKEN_TTL',
    'KEYCLOAK_URL',
    'KEYCLOAK_REALM',
    'MONKEY',
    'BYPASS',
    'PWD',
    'PUBLIC_KEY',
    'TOKEN_EXPIRES_IN',
    'KEY_ID',
  ],
});

testValues('hygiene/env-secret', 'values', {
  build: (value) => tgz({ '.envrc': `export KEY=${value}` }),
  finds: ['1234', '/k7Qm2xVb', 'true1'],
  spares: ['true', './server.key', '/etc/ssl/a.pem', '"$(pass show key)"', '`cat key`', '%KEY%', '$KEY_2', '****'],
});

testRule('hygiene/env-file', {
  finds: {
    'env.tgz': tgz({ '.env': 'PORT=80\nAPI_KEY=changeme\nSECRET="" # none\nTOKEN=$TOKEN\nKEY={{ key }}' }),
  },
  spares: {
    'folder.tgz': tgz({ '.env/': '', '.environment': '' }),
    'shipped-on-purpose.tgz': tgz({ 'go.env': 'GOTOOLCHAIN=auto', '.envrc': 'use flake' }),
  },
});

testValues('hygiene/private-key', 'the code around it in Rust', {
  build: (source) => npmPackage({}, { 'lib.rs': source.replace('KEY', FAKE.key) }),
  finds: [
    '#[cfg(test)]\nmod tests {\n    #[test]\n    fn a() {\n    }\n    const A: &str = "KEY";\n}',
    '    #[tokio::test]\r\n    async fn a() {\r\n"KEY"',
    '#[cfg(test)]\nconst A: &str = "\\\nKEY";',
    '#[cfg(test)]\nmod tests;\nconst A: &str = "KEY";',
    '#[test]\nfn a() {\n}\nconst A: &str = "KEY";',
    'const A: &str = "KEY";\n#[test]\nfn a() {\n}',
  ],
  spares: [],
});

testValues('hygiene/token', 'a token that is filled up with zeros', {
  build: (zeros) => inScript(made('ghp_', 36 - zeros) + '0'.repeat(zeros)),
  finds: [7],
  spares: [8],
});

testValues('hygiene/url-password', 'the address for error reports', {
  build: (host) => inScript(`https://a6bb:k3Fj9sLq7Zx1@${host}/1`),
  finds: ['notsentry.io'],
  spares: ['sentry.io', 'o1.ingest.sentry.io'],
});

testValues('hygiene/private-key', 'what follows the first line of a key', {
  build: (ending) => inScript(`${KEY_HEADER} ${'MIIEpQIB'.repeat(8)}${ending}`),
  finds: [' -----END'],
  spares: ['... -----END', '. -----END'],
});

testValues('hygiene/private-key', 'a key in a comment', {
  build: (path) => npmPackage({}, { [path]: `/** ${FAKE.key} */` }),
  finds: ['a.d.ts', 'a.ts'],
  spares: [],
});

testValues('hygiene/url-password', 'comments', {
  build: (line) => npmPackage({}, { 'a.rb': line.replace('PASSWORD', 'V3ry_S3nsit1ve') }),
  finds: ['url = "http://sam:PASSWORD@my.example.com"', '# url = "http://sam:PASSWORD@db.internal"'],
  spares: ['  #   URI.parse("http://sam:PASSWORD@my.example.com")'],
});

testValues('hygiene/token', "a Google key beside Chromium's client id", {
  build: (other) => npmPackage({}, { 'keys.sh': `KEY=${'AIza'}${'FAKE012'.repeat(5)}\n${other}=1\n` }),
  finds: ['GOOGLE_DEFAULT_CLIENT_ID', 'CLIENT_ID'],
  spares: [],
});

testValues('hygiene/litter', 'originals that a build keeps', {
  build: (path) => tgz({ [path]: '' }),
  finds: ['lib/sysconfig.py.orig'],
  spares: ['lib/_sysconfigdata__linux.py.orig'],
});
