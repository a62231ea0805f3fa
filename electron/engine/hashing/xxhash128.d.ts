// The package's main entry holds every algorithm, and costs each reader thread time to parse.
declare module 'hash-wasm/dist/xxhash128.umd.min.js' {
  const single: Pick<typeof import('hash-wasm'), 'createXXHash128'>;
  export default single;
}
