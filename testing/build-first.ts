/** Workers and the command run from `out/`, so tests need a fresh build. */
export default async function buildFirst() {
  await import('../scripts/build.ts');
}
