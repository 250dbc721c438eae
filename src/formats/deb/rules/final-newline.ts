import type { ReportFault } from '../../../rules/rule.js';
import type { ControlFile } from '../model.js';

/** dpkg reads its lists line by line, and takes a last line without a newline for one that was cut off. */
export function checkFinalNewline({ entry, text }: ControlFile, report: ReportFault): void {
  if (text !== '' && !text.endsWith('\n')) report('The file does not end with a newline.', { entry: entry.path });
}
