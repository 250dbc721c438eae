import { zip } from '../../../scripts/fixtures/zip.js';
import { ALIAS_BOMB, PARSES_A } from '../../../test/samples/custom.js';
import { filepack, SOUND_MANIFEST } from '../../../test/samples/fpk.js';
import { CHART, chart } from '../../../test/samples/helm.js';
import { npmPackage } from '../../../test/samples/npm.js';
import { nupkg } from '../../../test/samples/nupkg.js';
import { testRule } from '../../../test/support/rules.js';

testRule('manifest/encoding', {
  ...PARSES_A,
  finds: {
    'latin1.zip': zip({ 'a.json': Buffer.from('{\n"name":"caf\xe9"}', 'latin1') }),
    'utf16.tgz': {
      content: npmPackage(
        {},
        { 'package.json': Buffer.from('\ufeff{"name":"demo","version":"1.0.0","license":"MIT"}', 'utf16le') },
      ),
      profile: 'npm',
    },
    'bom.fpk': { content: filepack(`\ufeff${SOUND_MANIFEST}`), profile: 'fpk' },
  },
  spares: {
    'as-saved.zip': zip({
      'a.json': Buffer.from('\ufeff{\r\n"name": "a"}', 'utf16le'),
      'a.yaml': '\ufeffname: a\r\n',
      'a.toml': '\ufeffname = "a"\r\n',
    }),
  },
});

testRule('manifest/syntax', {
  ...PARSES_A,
  finds: {
    'json.zip': zip({ 'a.json': '{\n"name":"a",}' }),
    'json-comment.zip': zip({ 'a.json': '{} // a' }),
    'empty-json.zip': zip({ 'a.json': ' ' }),
    'yaml.zip': zip({ 'a.yaml': 'name: [' }),
    'yaml-alias.zip': zip({ 'a.yaml': 'name: *a' }),
    'toml.zip': zip({ 'a.toml': '\nname =' }),
    'xml-entities.nupkg': {
      content: nupkg(
        {},
        { 'Demo.Lib.nuspec': '<!DOCTYPE p [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><package>&b;</package>' },
      ),
      profile: 'nupkg',
    },
    'values.tgz': { content: chart(CHART, { 'values.yaml': 'a: [' }), profile: 'helm' },
  },
  spares: {
    'comments.zip': zip({ 'a.yaml': 'name: a # b', 'a.toml': 'name = "a" # b' }),
  },
});

testRule('manifest/duplicate-key', {
  ...PARSES_A,
  finds: {
    'json.zip': zip({ 'a.json': '{"name":"a","list":[0,{"a":1,\n"\\u0061":2}]}' }),
    'yaml.zip': zip({ 'a.yaml': 'name: a\nname: b' }),
  },
  spares: {
    'other-objects.zip': zip({ 'a.json': '{"name":"name","a":{"name":1},"b":["name","name"]}' }),
  },
});

testRule('manifest/depth', {
  ...PARSES_A,
  finds: {
    'json.zip': zip({ 'a.json': '['.repeat(100_000) }, { method: 8 }),
    'yaml.zip': { content: zip({ 'a.yaml': 'a: [[1]]' }), caps: { max_json_depth: 2 } },
  },
  spares: {
    'equal.zip': {
      content: zip({ 'a.json': '{"name":"a","b":[1]}', 'a.toml': 'name = "a"\nb = [1979-05-27]' }),
      caps: { max_json_depth: 2 },
    },
  },
});

testRule('manifest/complexity', {
  ...PARSES_A,
  finds: {
    'tokens.zip': zip({ 'a.yaml': '['.repeat(2 ** 20) }, { method: 8 }),
    'values.zip': () => zip({ 'a.json': `[${'0,'.repeat(2 ** 21)}0]` }),
    'alias-bomb.zip': zip({ 'a.yaml': ALIAS_BOMB }),
    'aliases.zip': zip({ 'a.yaml': `a: &a 1\nb: [${'*a,'.repeat(1001)}]` }, { method: 8 }),
    'toml-size.zip': zip({ 'a.toml': '#'.repeat(2 ** 21 + 1) }, { method: 8 }),
  },
  spares: {
    'some-aliases.zip': zip({ 'a.yaml': `name: &a a\nb: [${'*a,'.repeat(50)}]` }),
  },
});
