// Which setting of each build backend puts a file into a package.

interface Settings {
  /** For a module or a subpackage in the wheel. */
  module: string;
  /** For another file in the wheel. */
  data: string;
  sdist: string;
}

function alike(setting: string): Settings {
  return { module: setting, data: setting, sdist: setting };
}

/** By what `build-backend` or the `Generator` of a wheel has in it. */
const SETTINGS: [RegExp, Settings][] = [
  [
    /setuptools|bdist_wheel/,
    {
      module:
        'List every subpackage in `packages`, or let `[tool.setuptools.packages.find]` find them. Each folder needs an __init__.py for `find_packages`.',
      data: 'Add the file to `[tool.setuptools.package-data]`, or to `package_data` in setup.py.',
      sdist: 'Add an `include` line for the file to MANIFEST.in.',
    },
  ],
  [
    /hatch/,
    {
      ...alike(
        'Check `packages` and `exclude` in `[tool.hatch.build.targets.wheel]`. Hatch leaves out what git ignores, unless `artifacts` lists it.',
      ),
      sdist:
        'Check `include` and `exclude` in `[tool.hatch.build.targets.sdist]`. Hatch leaves out what git ignores, unless `artifacts` lists it.',
    },
  ],
  [
    /poetry/,
    alike(
      'Add it to `packages` or `include` in `[tool.poetry]`, with `format = ["sdist", "wheel"]`. Poetry leaves out what git ignores.',
    ),
  ],
  [/flit/, alike('Commit the file, or add it to `include` in `[tool.flit.sdist]`: the wheel is built from the sdist.')],
  [/pdm/, alike('Check `includes`, `source-includes` and `excludes` in `[tool.pdm.build]`.')],
  [
    /^uv/,
    alike('Check `module-name`, `source-include`, `source-exclude` and `wheel-exclude` in `[tool.uv.build-backend]`.'),
  ],
  [/maturin/, alike('Add it to `include` in `[tool.maturin]`. Maturin leaves out what git ignores.')],
  [
    /meson/,
    { ...alike('Add it to `install_sources` in meson.build.'), sdist: 'Commit the file: Meson packs what git tracks.' },
  ],
  [
    /scikit.build/,
    alike('Check `wheel.packages` and `sdist.include` in `[tool.scikit-build]`. It leaves out what git ignores.'),
  ],
];

/** Undefined for a backend that is not known, and the rule's own fix then stands. */
export function inclusionFix(backend: string | undefined, kind: keyof Settings): string | undefined {
  return SETTINGS.find(([pattern]) => pattern.test(backend ?? ''))?.[1][kind];
}
