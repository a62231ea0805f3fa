export const REPORT_FORMATS = ['text', 'json', 'csv', 'fdupes'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

export const REPORT_VERSION = 1;
