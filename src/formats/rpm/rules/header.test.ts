import { rpm, rpmWithTags } from '../../../../test/samples/rpm.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('rpm/missing-tag', {
  finds: { 'release.rpm': rpmWithTags({ 1002: undefined }), 'arch.rpm': rpmWithTags({ 1022: undefined }) },
  spares: { 'no-license.rpm': rpmWithTags({ 1014: undefined }) },
});

testRule('rpm/wrong-platform', {
  finds: {
    'darwin.rpm': rpmWithTags({ 1021: 'darwin' }),
    'no-source-named.rpm': rpmWithTags({ 1021: 'windows', 1044: undefined }),
    'arm64.rpm': rpmWithTags({ 1022: 'arm64' }),
    'all.rpm': rpmWithTags({ 1022: 'all' }),
  },
  spares: {
    'amd64.rpm': rpmWithTags({ 1021: 'Linux', 1022: 'amd64' }),
    'source.rpm': rpmWithTags({ 1021: 'darwin', 1044: undefined, 1106: { int32: [1] } }),
  },
});

testRule('rpm/no-digest', {
  finds: {
    'payload.rpm': rpmWithTags({ 5092: undefined }),
    'header.rpm': rpm(undefined, { signature: { 273: undefined, 1000: { int32: [1] } } }),
  },
  spares: { 'md5-of-header.rpm': rpm(undefined, { signature: { 273: undefined }, withMd5: true }) },
});

testRule('rpm/weak-digest', {
  finds: { 'md5.rpm': rpm(undefined, { tags: { 5092: undefined }, withMd5: true }) },
  spares: { 'both.rpm': rpm(undefined, { withMd5: true }) },
});

testRule('rpm/owns-system-folder', {
  finds: { 'usr-bin.rpm': rpm({ 'usr/bin': { type: '5' } }) },
  spares: { 'own-folder.rpm': rpm({ 'usr/lib/.build-id': { type: '5' }, 'usr/lib/demo': { type: '5' } }) },
});

testRule('archive/file-as-parent', {
  finds: { 'below-a-file.rpm': rpm({ 'opt/a': '', 'opt/a/b': '' }) },
  spares: { 'beside-a-file.rpm': rpm({ 'opt/a': '', 'opt/ab/c': '' }) },
});
