import { expect, test } from 'vitest';
import { versionless, versionsIn } from './versionless.js';

test.each([
  ['demo-1.2.3.tgz', 'demo-*.tgz'],
  ['demo2-v1.2.3-rc.1+build.5.tar.gz', 'demo2-*.tar.gz'],
  ['demo-1.0.0b2-cp311-cp311-manylinux_2_17_x86_64.whl', 'demo-*-cp311-cp311-manylinux_2_17_x86_64.whl'],
  ['Demo.Lib.10.0.1.nupkg', 'Demo.Lib.*.nupkg'],
  ['app-2.0-SNAPSHOT-sources.jar', 'app-*-sources.jar'],
  ['tool-1.4.0-3-gabc1234-arm64.zip', 'tool-*-arm64.zip'],
  ['demo_2.12-1.1.0.jar', 'demo_2.12-*.jar'],
  ['demo_2.13-1.1.jar', 'demo_2.13-*.jar'],
  ['demo-ubuntu-22.04-1.1.0.tgz', 'demo-ubuntu-22.04-*.tgz'],
  ['demo-alpine-3.19.1-1.1.tgz', 'demo-alpine-3.19.1-*.tgz'],
  ['demo-1.1-cuda-12.4.1.tgz', 'demo-*-cuda-12.4.1.tgz'],
  ['sentry-node-8.0.0.tgz', 'sentry-node-*.tgz'],
  ['demo_1.1.0-SNAPSHOT-1a2b3c4_linux_amd64.tar.gz', 'demo_*_linux_amd64.tar.gz'],
  ['demo_1.1.0-SNAPSHOT-1234567_linux_amd64.tar.gz', 'demo_*_linux_amd64.tar.gz'],
  ['demo-1.1.0-pr.12.zip', 'demo-*.zip'],
  ['demo-1.1.0-pr12.abcdef0-dirty.zip', 'demo-*.zip'],
  ['demo-1.0-20260101.120000-7-sources.jar', 'demo-*-sources.jar'],
  ['demo-1.1.0-pro.zip', 'demo-*-pro.zip'],
  ['demo-1.1.0-facade.zip', 'demo-*-facade.zip'],
  ['demo.zip', 'demo.zip'],
])('without its version, %s is %s', (name, expected) => {
  expect(versionless(name)).toBe(expected);
});

test('the declared version comes first, with the stamp that a build added', () => {
  expect(versionless('tool-9.9.9-2.0-SNAPSHOT-abc1234.jar', '2.0-SNAPSHOT')).toBe('tool-9.9.9-*.jar');
});

test('a commit is no part of the version that a tag must match', () => {
  expect(versionsIn('demo-ubuntu-22.04-v1.1-abc1234.zip')).toEqual(['1.1', '22.04']);
});
