export { helmChart, helmLayout, helmValuesSchema } from '../chart-files.js';
export { helmBadSubchart, helmNotASubchart } from '../subcharts.js';
export * from './dependencies.js';
export * from './fields.js';
export * from './templates.js';
