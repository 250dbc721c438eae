import { type Fact, headFact } from '../../package/facts.js';

/** True for a file that is a PNG or a JPEG by both name and content. */
export const IS_IMAGE: Fact<boolean> = headFact(
  ({ path }) => /\.(?:png|jpe?g)$/i.test(path),
  4,
  (head) => /^(?:89504e47|ffd8ff)/.test(head.toString('hex')),
);
