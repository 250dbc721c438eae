import { imageWith } from '../../../../test/samples/oci.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('oci/repeated-path', {
  finds: { 'twice.tar': imageWith({ './app/a.txt': '', 'app/a.txt': '' }) },
  spares: { 'two-layers.tar': imageWith({ 'app/a.txt': '', 'app/': '', './app/': '' }, { 'app/a.txt': '' }) },
});
