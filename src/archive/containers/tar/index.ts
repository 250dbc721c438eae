import { allZero } from '../../source.js';
import type { StreamContainer } from '../container.js';
import { hasMagic, hasValidChecksum } from './header.js';
import { BLOCK } from './layout.js';
import { TarScanner } from './scanner.js';

export const TAR: StreamContainer = {
  id: 'tar',
  isCertain: (head) => head.length === BLOCK && hasValidChecksum(head, 0),
  isPossible: (head) => head.length === BLOCK && (allZero(head) || hasMagic(head, 0)),
  async read({ content, packed, codec }, context): Promise<void> {
    const scanner = new TarScanner(context, codec?.id);
    for await (const chunk of content) {
      scanner.write(chunk);
      context.stopIfOverLimit();
      await context.pause(packed.position);
    }
    scanner.end();
  },
};
