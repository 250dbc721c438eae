import { dirname, join, relative, resolve } from 'node:path';
import ts from 'typescript';

/** The type declarations that the library's entry point reaches, by their path from `src`. */
export function emitDeclarations(root: string): Map<string, string> {
  const source = join(root, 'src');
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const entry = join(source, 'index.ts');
  const program = ts.createProgram([entry, join(source, 'types/modules.d.ts')], {
    ...options,
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    newLine: ts.NewLineKind.LineFeed,
  });
  const emitted = new Map<string, string>();
  const pending = new Set([entry]);
  for (const file of pending) {
    program.emit(program.getSourceFile(file), (name, text) => {
      emitted.set(relative(source, name).replaceAll('\\', '/'), text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (fileName.startsWith('.')) pending.add(resolve(dirname(file), fileName.replace(/\.js$/, '.ts')));
      }
    });
  }
  return emitted;
}
