import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { digest, json, under } from '../scripts/fixtures/files.js';
import { tgz } from '../scripts/fixtures/tar.js';
import { zip } from '../scripts/fixtures/zip.js';
import { pythonProgram } from '../src/system/programs.js';
import { CARGO } from './samples/crate.js';
import { jar, LIBRARY } from './samples/jar.js';
import { classFile } from './samples/java-class.js';
import { npmPackage } from './samples/npm.js';
import { metadata, SDIST_NAME, sdist, WHEEL_NAME, wheel } from './samples/python.js';
import { listen } from './support/loopback.js';
import { brief, cli, findingsIn, isWindows, workspace } from './support/workspace.js';

// `--base published`, with each ecosystem's real client and a registry on loopback.

const has = (program, ...args) => spawnSync(program, args, { shell: isWindows }).status === 0;

/** Serves `files` by path. `state.fault` is a status for every request, or 'silence'. */
async function registry(filesAt, fallback = (_path) => undefined) {
  const state = { fault: undefined, paths: [] };
  const url = await listen((request, response) => {
    const path = decodeURIComponent(request.url);
    const body = filesAt(url)[path] ?? fallback(path);
    state.paths.push(path);
    if (state.fault === 'silence') return;
    response
      .writeHead(state.fault ?? (body ? 200 : 404), {
        'content-type': path.endsWith('/') ? 'text/html' : 'application/json',
      })
      .end(state.fault ? '' : body);
  });
  return { url, state };
}

async function checkPublished(files, env, flags = '') {
  const { code, stdout, stderr } = await cli(workspace(files), `check --base published --format json${flags}`, {
    NO_PROXY: '127.0.0.1',
    ...env,
  });
  const report = stdout && JSON.parse(stdout);
  return {
    code,
    stderr,
    report,
    changes: report?.artifacts?.map(({ changes }) => changes),
    rules: report && brief(report),
  };
}

const OUTAGE = { code: 2, stderr: expect.stringMatching(/the last release of \S+ could not be fetched/) };
const ALREADY = 'error integrity_error release/already-published';

describe('npm', () => {
  const EXPORTS = { '.': './index.js', './a': './index.js' };
  const VERSIONS = ['0.3.0', '1.0.0', '1.1.0', '1.2.0-beta.1', '2.0.0'];
  const HOOKS = Object.fromEntries(['prepack', 'prepare'].map((name) => [name, 'exit 1']));
  const setUp = async () => {
    const { url, state } = await registry((home) => ({
      '/demo': json({
        name: 'demo',
        'dist-tags': { latest: '2.0.0' },
        versions: Object.fromEntries(
          VERSIONS.map((version) => [
            version,
            { name: 'demo', version, dist: { tarball: `${home}/demo/-/${version}.tgz` } },
          ]),
        ),
      }),
      ...Object.fromEntries(
        VERSIONS.map((version) => [
          `/demo/-/${version}.tgz`,
          npmPackage({ version, exports: EXPORTS, scripts: HOOKS }),
        ]),
      ),
    }));
    const run = (fields, flags?, env?) =>
      checkPublished(
        { 'demo.tgz': npmPackage({ exports: EXPORTS, ...fields }) },
        { npm_config_registry: url, NPM_CONFIG_REGISTRY: url, ...env },
        flags,
      );
    return { state, run };
  };

  test.each([
    ['1.0.1', '1.0.0', 'error'],
    ['1.2.0', '1.1.0', 'error'],
    ['1.2.0-beta.2', '1.2.0-beta.1', 'warning'],
    ['0.4.0', '0.3.0', 'note'],
    ['3.0.0', '2.0.0', 'note'],
    ['0.0.0-development', '2.0.0', 'warning'],
  ])('%s meets %s, and a subpath that is gone is of severity %s', async (version, earlier, severity) => {
    const { changes, rules } = await (await setUp()).run({ version, exports: './index.js' });
    expect([changes[0].base_version, rules]).toEqual([earlier, [`${severity} schema_error change/subpath-gone`]]);
  });

  test('a version that is published fails only under expect-version', async () => {
    const { run } = await setUp();
    expect(await run({ version: '1.1.0' })).toMatchObject({ code: 0, rules: [] });
    expect(await run({ version: '1.1.1' }, ' --expect-version v1.1.1')).toMatchObject({ code: 0, rules: [] });
    const { code, report } = await run({ version: '1.1.0' }, ' --expect-version v1.1.0');
    expect([code, findingsIn(report)]).toMatchObject([
      1,
      [
        {
          class: 'integrity_error',
          rule: 'release/already-published',
          severity: 'error',
          message: 'The registry already has version "1.1.0" of "demo".',
          entry: 'package/package.json',
          line: 3,
        },
      ],
    ]);
  });

  test('a first release has no base, which is no fault', async () => {
    const { code, changes, rules } = await (await setUp()).run({ name: '@acme/fresh' }, ' --expect-version 1.0.0');
    expect([code, changes[0].base, changes[0].incomplete, rules]).toEqual([0, undefined, undefined, []]);
  });

  test.each([
    [{ private: true }, 'it is marked as not for publishing'],
    [{ name: '--registry=x' }, 'its name or version is not one that a registry takes'],
    [{ name: '../demo' }, 'its name or version is not one that a registry takes'],
  ])('nothing is asked for %o', async (fields, incomplete) => {
    const { run, state } = await setUp();
    expect([(await run(fields)).changes[0].incomplete, state.paths]).toEqual([incomplete, []]);
  });

  test.each([
    [503, '100'],
    [401, '100'],
    ['silence', '3'],
  ])('a registry that answers with %s is exit 2', async (fault, seconds) => {
    const { run, state } = await setUp();
    await run({});
    state.fault = fault;
    expect(await run({}, '', { PACKGATE_REGISTRY_SECONDS: seconds })).toMatchObject(OUTAGE);
  });

  test('a missing client is named', async () => {
    expect(await (await setUp()).run({}, '', { PATH: '', Path: '' })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('npm is not installed'),
    });
  });
});

describe.skipIf(!has(pythonProgram(), '-m', 'pip', '--version'))('pip', () => {
  const wheelOf = (version, tag = 'py3-none-any') => {
    const folder = `demo-${version}.dist-info`;
    const files = {
      'demo/__init__.py': '',
      [`${folder}/METADATA`]: metadata({ Version: version, 'Requires-Python': '>=3.99' }),
      [`${folder}/WHEEL`]: `Wheel-Version: 1.0\nTag: ${tag}\n`,
      [`${folder}/RECORD`]: '',
    };
    return [`demo-${version}-${tag}.whl`, zip(files)];
  };
  const FILES = Object.fromEntries([
    wheelOf('0.8'),
    ['demo-0.9.tar.gz', sdist()],
    wheelOf('1.0', 'cp312-cp312-manylinux2014_aarch64'),
    wheelOf('1.0', 'cp312-cp312-win_amd64'),
    wheelOf('1.1', 'cp312-cp312-win_amd64'),
    wheelOf('2.0'),
  ]);
  const setUp = async () => {
    const links = Object.keys(FILES).map(
      (name) => `<a href="/files/${name}"${name.includes('1.1') ? ' data-yanked="broken"' : ''}>${name}</a>`,
    );
    const { url, state } = await registry(
      () => ({ '/simple/demo/': `<!doctype html>${links.join('')}` }),
      (path) => FILES[path.replace('/files/', '')],
    );
    const run = (files, flags?, index = 'simple') =>
      checkPublished(
        Object.fromEntries(files),
        {
          PIP_INDEX_URL: `${url}/${index}`,
          PIP_EXTRA_INDEX_URL: '',
          PIP_CONFIG_FILE: isWindows ? 'nul' : '/dev/null',
          PIP_NO_CACHE_DIR: '1',
        },
        flags,
      );
    return { state, run };
  };

  test('each wheel meets its own, on any machine, past a yanked release', async () => {
    const tags = ['cp312-cp312-manylinux_2_28_aarch64', 'cp312-cp312-win_amd64', 'cp313-cp313-win_amd64'];
    const { changes } = await (await setUp()).run(tags.map((tag) => wheelOf('1.2', tag)));
    expect(changes.map(({ base }) => base)).toEqual([
      'demo-1.0-cp312-cp312-manylinux2014_aarch64.whl',
      'demo-1.0-cp312-cp312-win_amd64.whl',
      undefined,
    ]);
  });

  test('no sdist is ever fetched, but its version counts as published', async () => {
    const { run, state } = await setUp();
    expect((await run([wheelOf('0.9.1')])).changes[0].incomplete).toBe('version 0.9 has no wheel');
    expect(await run([[SDIST_NAME, sdist()]], ' --expect-version 1.0.0')).toMatchObject({
      changes: [{ incomplete: 'pip runs the code of an sdist that it fetches' }],
      rules: [ALREADY],
    });
    expect(state.paths.filter((path) => path.startsWith('/files/'))).toEqual([]);
  });

  test('a first release is no fault, and an outage is exit 2', async () => {
    const { run, state } = await setUp();
    expect(await run([[WHEEL_NAME, wheel()]], ' --expect-version 1.0.0', 'empty')).toMatchObject({
      code: 0,
      rules: [],
    });
    state.fault = 503;
    expect(await run([[WHEEL_NAME, wheel()]])).toMatchObject(OUTAGE);
  });
});

describe.skipIf(!has('cargo', '--version'))('Cargo', () => {
  const crateOf = (version, more = '', name = 'demo') => {
    const files = {
      'Cargo.toml': CARGO.replace('1.0.0', version).replace('"demo"', `"${name}"`) + more,
      'src/lib.rs': '',
      'LICENSE-MIT': '',
    };
    return tgz(under(`${name}-${version}`, files));
  };
  const CRATES = Object.fromEntries(
    ['1.0.0', '1.1.0', '1.1.1', '2.0.0'].map((version) => [version, crateOf(version, '[features]\nstd = []\n')]),
  );
  const setUp = async () => {
    const index = Object.entries(CRATES).map(([vers, bytes]) =>
      JSON.stringify({ name: 'demo', vers, deps: [], cksum: digest(bytes), features: {}, yanked: vers === '1.1.1' }),
    );
    const { url, state } = await registry(
      (home) => ({ '/config.json': json({ dl: `${home}/get` }), '/de/mo/demo': index.join('\n') }),
      (path) => CRATES[path.split('/')[3]],
    );
    const config = `[source.crates-io]\nreplace-with = "local"\n[registries.local]\nindex = "sparse+${url}/"\n`;
    const run = (bytes, flags?) =>
      checkPublished({ 'demo.crate': bytes, '.cargo/config.toml': config }, { CARGO_HOME: workspace() }, flags);
    return { state, run };
  };

  test("a backport meets its own line, past a yanked release, under the project's settings", async () => {
    const { changes, rules } = await (await setUp()).run(crateOf('1.1.2'), ' --expect-version 1.1.2');
    expect([changes[0].base, rules]).toEqual(['demo-1.1.0.crate', ['warning schema_error change/feature-gone']]);
  });

  test.each(['1.0.0', '1.1.1'])('%s is already in the registry that the crate names', async (version) => {
    expect(
      (await (await setUp()).run(crateOf(version, 'publish = ["local"]\n'), ` --expect-version ${version}`)).rules,
    ).toContain(ALREADY);
  });

  test('a first release is no fault, and an outage is exit 2', async () => {
    const { run, state } = await setUp();
    expect(await run(crateOf('1.0.0', '', 'fresh'), ' --expect-version 1.0.0')).toMatchObject({ code: 0, rules: [] });
    state.fault = 503;
    expect(await run(crateOf('1.2.0'))).toMatchObject(OUTAGE);
  });
});

// The registry on loopback passes Maven's own plugin on from the machine's local repository.
const LOCAL_REPOSITORY = join(homedir(), '.m2/repository');

describe.skipIf(!existsSync(join(LOCAL_REPOSITORY, 'org/apache/maven/plugins/maven-dependency-plugin/3.8.1')))(
  'Maven',
  () => {
    const jarOf = (version, java = 8, group = 'org.demo') =>
      jar(LIBRARY, {
        'a/Main.class': classFile('a/Main', java),
        [`META-INF/maven/${group}/demo/pom.properties`]: `version=${version}\n`,
      });
    const VERSIONS = ['1.9', '1.10', '1.11-rc1', '2.0'];
    const setUp = async () => {
      const files = {
        '/org/demo/demo/maven-metadata.xml': `<metadata><versioning><versions>${VERSIONS.map((version) => `<version>${version}</version>`).join('')}</versions></versioning></metadata>`,
      };
      for (const version of VERSIONS) files[`/org/demo/demo/${version}/demo-${version}.jar`] = jarOf(version);
      const { url, state } = await registry(
        () => files,
        (path) => existsSync(join(LOCAL_REPOSITORY, path)) && readFileSync(join(LOCAL_REPOSITORY, path)),
      );
      const home = workspace({
        '.m2/settings.xml': `<settings><mirrors><mirror><id>local</id><mirrorOf>*</mirrorOf><url>${url}</url></mirror></mirrors></settings>`,
      });
      return { state, run: (jars, flags?) => checkPublished(jars, { MAVEN_OPTS: `-Duser.home=${home}` }, flags) };
    };

    test('a jar meets the release before, and a new classifier none', async () => {
      const { changes, rules } = await (await setUp()).run(
        { 'demo-1.11.jar': jarOf('1.11', 17), 'demo-1.11-linux.jar': jarOf('1.11') },
        ' --expect-version 1.11',
      );
      expect([changes.map(({ base }) => base), rules]).toEqual([
        [undefined, 'demo-1.10.jar'],
        ['warning unsupported_version change/runtime-raised'],
      ]);
    });

    test('a published version fails, a first release is no fault, and an outage is exit 2', async () => {
      const { run, state } = await setUp();
      expect((await run({ 'demo-2.0.jar': jarOf('2.0') }, ' --expect-version 2.0')).rules).toEqual([ALREADY]);
      expect(await run({ 'demo-2.0.jar': jarOf('2.0', 8, 'org.fresh') }, ' --expect-version 2.0')).toMatchObject({
        code: 0,
        rules: [],
      });
      state.fault = 503;
      expect(await run({ 'demo-2.0.jar': jarOf('2.0') })).toMatchObject(OUTAGE);
    });
  },
);
