import { expect, test } from 'vitest';
import { compareVersions, hasEarlyStage } from './version-order.js';

test('versions sort as Maven sorts them', () => {
  const ascending = [
    '1-alpha-2',
    '1.0-beta1',
    '1.0-M2',
    '1.0-rc1',
    '1.0-RC10',
    '1.0-SNAPSHOT',
    '1.0',
    '1.0-jre',
    '1.0.1',
    '1.9',
    '1.10',
    '2',
  ];
  expect(ascending.toReversed().sort(compareVersions)).toEqual(ascending);
  expect([compareVersions('4.1.Final', '4.1.0'), compareVersions('1', '1.0.0')]).toEqual([0, 0]);
  expect(ascending.filter(hasEarlyStage)).toEqual(ascending.slice(0, 6));
});
