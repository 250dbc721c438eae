import { tar } from '../../../../scripts/fixtures/tar.js';
import { zip } from '../../../../scripts/fixtures/zip.js';
import { FAKE } from '../../../../test/samples/archives.js';
import { image, imageBlobs, imageWith, layoutOf } from '../../../../test/samples/oci.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const withEnv = (...settings) => image({ settings: { Env: settings } });
const withHistory = (...steps) => image({ config: { history: steps.map((command) => ({ created_by: command })) } });

testRule('oci/secret-in-config', {
  finds: {
    'env.tar': image({
      settings: { Env: [`DB_PASSWORD=${FAKE.password}`] },
      config: { history: [{ created_by: `ENV DB_PASSWORD=${FAKE.password}` }] },
    }),
    'short.tar': withEnv('POSTGRES_PASSWORD=postgres'),
    'argument.tar': withHistory(
      'ARG A',
      `RUN |1 NPM_TOKEN=${FAKE.token} /bin/sh -c npm ci`,
      `RUN |1 NPM_TOKEN=${FAKE.token} /bin/sh -c npm test`,
    ),
    'token-by-shape.tar': withHistory(`RUN curl -H "Authorization: ${FAKE.token}" https://example.com`),
    'url.tar': withEnv(`DATABASE_URL=postgres://app:${FAKE.password}@db.internal/app`),
  },
  spares: { 'secret-mount.tar': withHistory('RUN --mount=type=secret,id=a NPM_TOKEN="$(cat /run/secrets/a)" npm ci') },
});

testValues('oci/secret-in-config', 'variables', {
  build: withEnv,
  finds: ['API_KEY=a1b2', 'aws_secret_access_key=a1b2', 'SECRET=a=b'],
  spares: [
    'GPG_KEY=A035C8C19219BA821ECEA86B64E628F8D684696D',
    'DB_PASSWORD_FILE=a1b2',
    'TOKEN=',
    'TOKEN=changeme',
    'TOKEN=$a',
    'SECRET=/run/a',
    'NO_TOKEN=true',
  ],
});

testRule('hygiene/private-key', {
  finds: {
    'in-a-layer.tar': imageWith({ 'usr/src/app/latest/server.key': FAKE.key }),
    'deleted-later.tar': imageWith({ 'root/.ssh/id_rsa': FAKE.key }, { 'root/.wh..ssh': '' }),
    'overwritten.tar': imageWith({ 'app/server.key': FAKE.key }, {}, { 'app/server.key': '' }),
    'in-a-deleted-zip.tar': imageWith({ 'tmp/a.zip': zip({ 'server.key': FAKE.key }) }, { 'tmp/.wh.a.zip': '' }),
    'host-key.tar': imageWith({ 'etc/ssh/ssh_host_rsa_key': FAKE.key }),
    'dependency.tar': imageWith({ 'app/node_modules/a/server.key': FAKE.key }),
  },
  spares: {
    'base-image.tar': imageWith({
      'usr/lib/python3/test/key.pem': FAKE.key,
      'usr/lib/libgnutls.so.30': `\0\0\0\0${FAKE.key}`,
      '.DS_Store': '',
    }),
  },
});

const other = imageBlobs({
  layers: [{ '.env': `PASSWORD=${FAKE.password}\n` }],
  settings: {},
  config: { architecture: 'arm64' },
});
const first = imageBlobs();

testRule('hygiene/env-secret', {
  finds: { 'second-platform.tar': tar(layoutOf({ ...first.blobs, ...other.blobs }, [first.listed, other.listed])) },
  spares: { 'of-a-dependency.tar': imageWith({ 'app/node_modules/a/.env': 'PORT=1\n' }) },
});
