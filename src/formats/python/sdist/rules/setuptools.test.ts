import { SDIST_NAME, sdist } from '../../../../../test/samples/python.js';
import { testRule, testValues } from '../../../../../test/support/rules.js';

const settingUp = (source: string, files = {}) => sdist({ 'setup.py': `${source}\n`, ...files });
const NEEDS =
  '[project]\nname = "demo"\ndynamic = ["dependencies"]\n[tool.setuptools.dynamic]\ndependencies = { file = ["needs.txt"] }\n';

testRule('sdist/setup-reads', {
  fileName: SDIST_NAME,
  finds: {
    opens: settingUp('needs = open("requirements.txt").read()'),
    compiles: settingUp('setup(ext_modules=[Extension("demo.a", ["demo/a.c"])])'),
  },
  spares: {
    packed: settingUp('needs = open("requirements.txt").read()', { 'requirements.txt': '' }),
    'from-cython': settingUp('setup(ext_modules=[Extension("demo.a", ["demo/a.c"])])', { 'demo/a.pyx': '' }),
  },
});

testValues('sdist/setup-reads', 'scripts', {
  fileName: SDIST_NAME,
  build: settingUp,
  finds: [
    'here = os.path.abspath(os.path.dirname(__file__))\nwith open(os.path.join(here, "a.txt")) as f:\n    x = f.read()',
    'def read(name):\n    return open(name).read()\nsetup(long_description=read("a.txt"))',
    'if __name__ == "__main__":\n    Path("a.txt").read_text()',
    'for line in open("a.txt"):\n    pass',
  ],
  spares: [
    'try:\n    open("a.txt")\nexcept OSError:\n    pass',
    'if os.path.exists("a.txt"):\n    open("a.txt")',
    'open("a.txt", "w").write("")\nopen("a.txt")',
    'def never_called():\n    open("a.txt")',
    'os.chdir(elsewhere)\nopen("a.txt")',
    'open("/etc/os-release")',
    'for name in []:\n    open("a.txt")',
    'def f():\n    f()\n    f()\nf()',
  ],
});

testRule('sdist/field-file', {
  fileName: SDIST_NAME,
  finds: {
    dependencies: sdist({ 'pyproject.toml': NEEDS }),
    readme: sdist({ 'setup.cfg': '[metadata]\nlong_description = file: README.md\n' }),
  },
  spares: { packed: sdist({ 'pyproject.toml': NEEDS, 'needs.txt': '' }) },
});
