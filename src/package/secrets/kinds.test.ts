import { expect, test } from 'vitest';
import { bytesOf } from '../../../scripts/fixtures/files.js';
import { isSamplePath } from '../samples.js';
import { isDotEnvFile } from './env-files.js';
import { SECRETS } from './fact.js';

function found(path, text) {
  const secrets = [];
  const sink = SECRETS.content.open({ path, size: bytesOf(text).length }, (all) => secrets.push(...all));
  sink.write(bytesOf(text));
  sink.end();
  return secrets.map(({ kind, what }) => `${kind}: ${what}`);
}
const BODY = 'FAKEkey0123456789'.repeat(4);
const header = (kind = '', suffix = '') => `-----BEGIN ${kind}${'PRIVATE'} KEY${suffix}-----`;

test.each([
  ['.npmrc', '//example.com/:_password \t= s3cret', 'a value for _password'],
  ['a/.NPMRC', 'a\n \t_auth=s3cret', 'a value for _auth'],
  ['.pypirc', '[pypi]\n  password  : s3cret', 'a value for password'],
  ['_netrc', 'machine a login b password  s3cret', 'a value for password'],
  ['.netrc', 'password s3cret', 'a value for password'],
  ['.git-credentials', '  http://user:s3cret@example.com', 'a password in a URL'],
  ['.aws/credentials', '  AWS_SESSION_TOKEN  = s3cret', 'a value for AWS_SESSION_TOKEN'],
  ['.cargo/credentials.toml', '  token  = "s3cret"', 'a value for token'],
])('%s holds a credential in %j', (path, text, what) => {
  expect(found(path, text)).toEqual([`credentials-file: ${what}`]);
  expect([
    found(`${path}/a`, text),
    found(path.replace(/[._]/, 'a$&'), text),
    found(path, text.replace(/^(.*s3cret)/m, ' # $1')),
  ]).toEqual([[], [], []]);
});

test.each(
  [
    '',
    ' # a comment',
    '""',
    "'$NAME'",
    `\${NAME}`,
    '{{ name }}',
    '<name>',
    'xxxx',
    'ChangeMe',
    'your-key',
    'an-example',
  ].map((value) => [value]),
)('%j is a placeholder', (value) => {
  expect(found('.env', `SECRET=${value}`)).toEqual([]);
});

test.each(['a#b', `a\${NAME}`, `\${NAME}a`, '$NAME1a', 'a$NAME', 'a<b>', '<b>a', '{{a}}b', 'b{{a}}', '"xxx'])(
  '%j is a value',
  (value) => {
    expect(found('a/.env.local', `A=1\n  export  db.password  =${value}`)).toEqual([
      'env-secret: a value for db.password',
    ]);
  },
);

test('an environment file is known by its name, and a template is none', () => {
  const files = ['.env', 'a/.ENV.prod', '.env.example.old'];
  expect([...files, '.env.example', '.env.d.ts', '.environment', '.env/a'].filter(isDotEnvFile)).toEqual(files);
});

test('the files of tests and examples are known by their folder or their name', () => {
  const samples = ['tests/a', 'a/dummyserver/b', 'dsa_test.cc', 'test_a.py', 'a.spec.ts', 'README.md'];
  expect([...samples, 'latest/a', 'contest.c', 'tests'].filter(isSamplePath)).toEqual(samples);
});

test('the names that suggest credentials', () => {
  const names = ['a\\.env.a', 'credentials', 'a/secret.yml', 'secrets.yaml', 'id_ed25519', 'a.PEM', 'a.key', 'a.p8'];
  expect(
    [...names, 'mysecret', 'secrets.js', 'id_rsa.pub', 'a.key.js'].filter((path) =>
      SECRETS.names.wants({ path, size: 1 }),
    ),
  ).toEqual(names);
});

test.each([
  `${header('RSA ')}\r\nProc-Type: 4,ENCRYPTED\r\n  DEK-Info: AES,00\r\n\r\n${BODY}`,
  `${header('PGP ', ' BLOCK')}\nVersion: 1\n\n${BODY}`,
  `"${header()}\\\\n${BODY}\\n"`,
  `'${header()}' +\n  '${BODY.slice(0, 24)}+' +\n  '${BODY.slice(0, 25)}',`,
  `${header()}${BODY}-----`,
  Buffer.from(`${header()}\n${BODY}`, 'utf16le'),
  Buffer.from(`\ufeff${header()}\n${BODY}`, 'utf16le').swap16(),
])('a private key is found, case %#', (text) => {
  expect(found('a', text)).toEqual(['private-key: a private key']);
});

test.each([
  `${header()}\n${BODY.slice(0, 49)}\n-----${BODY}`,
  `${header()}\nsome words\n${BODY}`,
  `${header()}\n${BODY.slice(0, 20)}...\n${BODY}`,
  `${header()}\nYOUR${BODY}`,
  `binary\0${header()}\n${BODY}`,
])('a key header without a key is passed over, case %#', (text) => {
  expect(found('a', text)).toEqual([]);
});
