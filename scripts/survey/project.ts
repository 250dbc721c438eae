import { cpSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ROOT } from '../tools.js';

/** Outside the checkout, because packers leave out whatever git ignores. */
export const PROJECTS: string = mkdtempSync(join(tmpdir(), 'packgate-survey-'));

/** Writes a small project, with a readme and a licence. */
export function project(name: string, files: Record<string, string>): string {
  const folder = join(PROJECTS, name);
  for (const [path, text] of Object.entries({
    'README.md': '# Demo\n\nA project that only exists to be packed.\n',
    ...files,
  })) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  cpSync(join(ROOT, 'LICENSE'), join(folder, 'LICENSE'));
  return folder;
}
