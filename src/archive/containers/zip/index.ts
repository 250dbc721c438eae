import type { SliceContainer } from '../container.js';
import { findEndRecord } from './end-record.js';

export const ZIP: SliceContainer = {
  id: 'zip',
  matches: (source) => findEndRecord(source) !== undefined,
  read: async (source, context) => (await import('./read.js')).readZip(source, context),
};
