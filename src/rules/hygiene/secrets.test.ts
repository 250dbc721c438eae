import { json } from '../../../scripts/fixtures/files.js';
import { tgz } from '../../../scripts/fixtures/tar.js';
import { FAKE } from '../../../test/samples/archives.js';
import { npmPackage } from '../../../test/samples/npm.js';
import { testRule } from '../../../test/support/rules.js';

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
    'test-key.tgz': tgz({ 'test/server.key': FAKE.key }),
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

testRule('hygiene/credentials-file', {
  finds: {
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

testRule('hygiene/env-file', {
  finds: {
    'env.tgz': tgz({ '.env': 'PORT=80\nAPI_KEY=changeme\nSECRET="" # none\nTOKEN=$TOKEN\nKEY={{ key }}' }),
  },
  spares: {
    'folder.tgz': tgz({ '.env/': '', '.environment': '' }),
  },
});
