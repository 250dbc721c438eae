// The rules that both generations take as they are.
export { mpkJsonDepth, mpkJsonTotal, mpkMissingDescription } from '../descriptions.js';
export { mpkJsonValue } from '../json-values.js';
export { mpkEmpty, mpkNoBinary } from './inventory.js';
export * from './manifests.js';
export { mpkFlattenCollision, mpkNameEncoding } from './names.js';
export * from './stages.js';
