import { controlText, deb, debWithControl } from '../../../test/samples/deb.js';
import { testRule } from '../../../test/support/rules.js';

const withControl = (control) => debWithControl({ control });

testRule('deb/control-syntax', {
  finds: {
    'absent.deb': debWithControl({ control: undefined, 'DEBIAN/control': controlText() }),
    'no-colon.deb': withControl(`${controlText()}and more\n`),
    'comment.deb': withControl(`# A comment\n${controlText()}`),
    'repeated.deb': withControl(`${controlText()}version: 1.0.0\n`),
    'short-name.deb': withControl(`${controlText()}X: 1\n`),
    'blank-line.deb': withControl(`${controlText()}\n More.\n`),
    'only-spaces.deb': withControl(`${controlText()} \n`),
    'no-newline.deb': withControl(controlText().trimEnd()),
    'empty-last-field.deb': withControl(`${controlText()}Section:\n`),
  },
  spares: {
    'crlf.deb': withControl(controlText().replaceAll('\n', '\r\n')),
    'loose.deb': withControl(
      `\nSection:\nXy: a\n${controlText({ Description: '\n More.\n .\n\tAnd more.' }).toLowerCase()}\n`,
    ),
    'latin-1.deb': withControl(Buffer.from(controlText({ Maintainer: 'Démo <demo@example.com>' }), 'latin1')),
  },
});

testRule('manifest/encoding', {
  finds: {
    'bom.deb': withControl(`\ufeff${controlText()}`),
    'utf-16.deb': withControl(Buffer.from(`\ufeff${controlText()}`, 'utf16le')),
  },
  spares: { 'utf-8.deb': deb({ Maintainer: 'Démo <demo@example.com>' }) },
});

testRule('manifest/complexity', {
  finds: { 'long-control.deb': () => deb({ Suggests: 'ab,'.repeat(700_000) }) },
  spares: { 'many-relations.deb': () => deb({ Provides: `${'ab,'.repeat(100_000)}a` }) },
});
