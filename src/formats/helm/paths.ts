/** Any number of subchart folders, and then `charts/` and a name. Helm ignores one that starts with a dot or an underscore. */
const SUBCHART = '(?:charts/[^/._][^/]*/)*charts/[^/._][^/]*';

// These match paths from a chart's own folder.
export const PACKED_SUBCHART: RegExp = new RegExp(`^${SUBCHART}\\.tgz$`);
export const SUBCHART_FILE: RegExp = new RegExp(`^${SUBCHART}/Chart\\.yaml$`);
/** The innermost subchart that a file belongs to, or that it is. */
export const ENCLOSING_SUBCHART: RegExp = new RegExp(`^${SUBCHART}`);
export const CHART_FILES: readonly string[] = [
  'Chart.yaml',
  'Chart.lock',
  'values.yaml',
  'values.schema.json',
  'requirements.yaml',
];
