import { join } from 'node:path';
import { installPythonTool, run } from '../tools.js';
import { project } from './project.js';

interface Backend {
  module: string;
  /** What it needs besides pyproject.toml. Without any, it gets a package in `src`. */
  files?: (name: string) => Record<string, string>;
}

const MAIN = 'def main():\n    pass\n';

/** By the project that brings each. */
const BACKENDS: Record<string, Backend> = {
  setuptools: { module: 'setuptools.build_meta' },
  hatchling: { module: 'hatchling.build' },
  flit_core: { module: 'flit_core.buildapi' },
  poetry_core: { module: 'poetry.core.masonry.api' },
  pdm_backend: { module: 'pdm.backend' },
  uv_build: { module: 'uv_build' },
  scikit_build_core: {
    module: 'scikit_build_core.build',
    files: (name) => ({
      'CMakeLists.txt': 'cmake_minimum_required(VERSION 3.15)\nproject(demo NONE)\n',
      [`src/${name}/__init__.py`]: MAIN,
    }),
  },
  meson_python: {
    module: 'mesonpy',
    files: (name) => ({
      'meson.build': `project('demo')\nimport('python').find_installation().install_sources('${name}.py')\n`,
      [`${name}.py`]: MAIN,
    }),
  },
  maturin: {
    module: 'maturin',
    files: (name) => ({
      'Cargo.toml': `[package]\nname = "${name}"\nversion = "1.0.0"\nedition = "2021"\n`,
      'src/main.rs': 'fn main() {}\n',
    }),
  },
};

function projectFile(name: string, tool: string, { module }: Backend): string {
  // maturin installs the compiled program itself.
  const scripts = tool === 'maturin' ? '' : `[project.scripts]\ndemo = "${name}:main"\n`;
  return `[build-system]
requires = ["${tool}"]
build-backend = "${module}"
[project]
name = "${name}"
version = "1.0.0"
description = "Demo"
readme = "README.md"
requires-python = ">=3.9"
license = "MIT"
license-files = ["LICENSE"]
${scripts}`;
}

/** A wheel and an sdist from the latest release of each build backend. */
export function buildPython(output: string): void {
  const python = join(installPythonTool('build'), 'python');
  for (const [tool, backend] of Object.entries(BACKENDS)) {
    const name = `demo_${tool}`;
    const files = backend.files?.(name) ?? { [`src/${name}/__init__.py`]: MAIN };
    const folder = project(name, { 'pyproject.toml': projectFile(name, tool, backend), ...files });
    // Meson packs what is committed.
    run(folder, 'git', 'init', '--quiet');
    run(folder, 'git', 'add', '.');
    run(folder, 'git', '-c', 'user.name=demo', '-c', 'user.email=demo@example.com', 'commit', '--quiet', '-m', 'Demo');
    run(folder, python, '-m', 'build', '--outdir', output);
  }
}
