export const ALGORITHMS = ['xxh128', 'md5', 'sha1', 'sha256', 'sha384', 'sha512'] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

export const DIGEST_BYTES: Record<Algorithm, number> = {
  xxh128: 16,
  md5: 16,
  sha1: 20,
  sha256: 32,
  sha384: 48,
  sha512: 64,
};

export const ALGORITHM_LABELS: Record<Algorithm, string> = {
  xxh128: 'XXH128',
  md5: 'MD5',
  sha1: 'SHA-1',
  sha256: 'SHA-256',
  sha384: 'SHA-384',
  sha512: 'SHA-512',
};
