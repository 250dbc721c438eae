import type { Report } from './report.js';

/** An operation was refused, or failed and was undone: exit 1. When findings are the cause, `report` has them. */
export class RefusalError extends Error {
  override name = 'RefusalError';

  constructor(
    message: string,
    readonly report?: Report,
    options?: { cause: unknown },
  ) {
    super(message, options);
  }
}
