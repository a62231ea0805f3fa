declare module 'electron-installer-debian' {
  export default function buildDeb(options: Record<string, unknown>): Promise<{ packagePaths: string[] }>;
}
