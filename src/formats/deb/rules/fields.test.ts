import { deb } from '../../../../test/samples/deb.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('deb/missing-field', {
  finds: {
    'version.deb': deb({ Version: undefined }),
    'architecture.deb': deb({ Architecture: undefined }),
    'maintainer.deb': deb({ Maintainer: undefined }),
  },
  spares: { 'empty-synopsis.deb': deb({ Description: '\n More.' }) },
});

testRule('deb/name', {
  finds: { 'scope.deb': deb({ Package: '@acme/demo' }), 'capital.deb': deb({ Package: 'Demo' }) },
  spares: { 'plus.deb': deb({ Package: '0demo++.x-y' }) },
});

testRule('deb/version', {
  finds: { 'tag.deb': deb({ Version: 'v1.0.0' }) },
  spares: { 'whole.deb': deb({ Version: '1:1.0.0~rc1+git.a-1ubuntu2' }) },
});

testValues('deb/version', 'versions', {
  build: (version) => deb({ Version: version }),
  finds: ['1.0-', '1.0_1', '1.0 1', 'a:1.0', '1:', '1:1-a:b', '99999999999:1'],
  spares: ['0', '1.0-rc-1', '1:2:3', '2024.01.02T1'],
});

testRule('deb/architecture', {
  finds: {
    'rpm-name.deb': deb({ Architecture: 'x86_64' }),
    'any.deb': deb({ Architecture: 'any' }),
    'list.deb': deb({ Architecture: 'amd64 arm64' }),
  },
  spares: { 'amd64.deb': deb({ Architecture: 'amd64' }) },
});

testRule('deb/relation', {
  finds: { 'rpm-form.deb': deb({ Depends: 'libc6 >= 2.34' }), 'choice.deb': deb({ Conflicts: 'a | b' }) },
  spares: { 'folded.deb': deb({ Suggests: 'a:any (>= 1:2.0~) | b,\n c(<<3)' }) },
});

testValues('deb/relation', 'relations', {
  build: (relation) => deb({ Suggests: relation }),
  finds: [
    'a,',
    'a,,b',
    'a |',
    // biome-ignore lint/suspicious/noTemplateCurlyInString: this is how Debian writes a variable
    '${shlibs:Depends}',
    'a b',
    'a (>= v1)',
    'a (== 1)',
    'a (>= 1',
    'a ()',
    'a [amd64]',
    '/bin/sh',
  ],
  spares: ['a (1.0)', 'a (> 1)', 'A_b', 'a:amd64'],
});

testRule('deb/field-value', {
  finds: {
    'multi-arch.deb': deb({ 'Multi-Arch': 'yes' }),
    'same-for-all.deb': deb({ 'Multi-Arch': 'same' }),
    'status.deb': deb({ Status: 'install ok installed' }),
    'awaited.deb': deb({ 'Triggers-Awaited': 'man-db' }),
    'priority.deb': deb({ Priority: 'extras' }),
    'conffiles.deb': deb({ Conffiles: '/etc/demo.conf' }),
    'conffiles-below.deb': deb({ Conffiles: '\n /etc/demo.conf' }),
  },
  spares: {
    'allowed.deb': deb({ 'Multi-Arch': 'Foreign', Essential: 'no', Priority: 'odd' }),
    'repacked.deb': deb({ Priority: 'Extra', Conffiles: `\n /etc/demo.conf ${'0'.repeat(32)}` }),
  },
});
