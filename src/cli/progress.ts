import type { Progress } from '../run/pool.js';
import { visible } from '../text/escape.js';
import { shorten } from '../util/strings.js';
import { isTerminal, STDERR, styleFor, write } from './io.js';

const CLEAR_LINE = '\r\x1b[K';
const QUIET_MS = 400;
const TERMINAL_INTERVAL_MS = 80;
const LOG_INTERVAL_MS = 10_000;

/** Silent on quick work. Then one line that updates on a terminal, and a line now and then in a log. */
export class ProgressLine {
  private last = Date.now();
  private isShown = false;

  readonly update = ({ path, fraction, done, total }: Progress): void => {
    const elapsed = Date.now() - this.last;
    if (elapsed < (this.isShown ? TERMINAL_INTERVAL_MS : QUIET_MS)) return;
    const isLive = isTerminal(STDERR) && process.env.TERM !== 'dumb';
    if (!isLive && elapsed < LOG_INTERVAL_MS) return;
    const text = visible(`Checking ${Math.min(done + 1, total)}/${total} ${path} ${Math.floor(100 * fraction)}%`);
    write(STDERR, isLive ? CLEAR_LINE + shorten(text, (styleFor(STDERR).width ?? 80) - 1) : `${text}\n`);
    this.isShown = isLive;
    this.last = Date.now();
  };

  clear(): void {
    if (this.isShown) write(STDERR, CLEAR_LINE);
  }
}
