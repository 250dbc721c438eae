import type { StreamContainer } from '../container.js';

export const AR: StreamContainer = {
  id: 'ar',
  isCertain: (head) => head.toString('latin1', 0, 8) === '!<arch>\n',
  isPossible: () => false,
  read: async (input, context) => (await import('./read.js')).readAr(input, context),
};
