import type { StreamContainer } from '../container.js';

export const RPM: StreamContainer = {
  id: 'rpm',
  isCertain: (head) => head.toString('hex', 0, 4) === 'edabeedb',
  isPossible: () => false,
  read: async (input, context) => (await import('./read.js')).readRpm(input, context),
};
