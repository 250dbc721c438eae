import { FAKE } from '../../../../test/samples/archives.js';
import { rpmWithTags } from '../../../../test/samples/rpm.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('rpm/secret-in-script', {
  finds: {
    'token.rpm': rpmWithTags({ 1024: `NPM_TOKEN=${FAKE.token} npm ci\n` }),
    'token-in-url.rpm': rpmWithTags({ 1025: `curl https://ci:${FAKE.token}@packages.acme.io/bye\n` }),
  },
  spares: { 'variable.rpm': rpmWithTags({ 1024: 'curl https://ci:$TOKEN@packages.acme.io/hello\n' }) },
});
