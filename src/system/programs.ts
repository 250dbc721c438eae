import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
export function isOnPath(program: string): boolean {
  const names = process.platform === 'win32' ? [`${program}.exe`, `${program}.cmd`] : [program];
  return (process.env.PATH ?? '')
    .split(delimiter)
    .some((folder) => names.some((name) => existsSync(join(folder, name))));
}

export function pythonProgram(): string {
  return isOnPath('python') ? 'python' : 'python3';
}
