import { ALGORITHM_LABELS, type Algorithm, DIGEST_BYTES } from '../algorithms.ts';
import { InputError } from '../errors.ts';

/** A digest that someone wrote down. */
export interface Digest {
  /** Lower case. */
  hex: string;
  /** Those that give this length, the likeliest first: 16 bytes may be MD5 or XXH128. */
  algorithms: readonly Algorithm[];
}

const BY_LIKELIHOOD: Algorithm[] = ['sha256', 'md5', 'sha1', 'sha512', 'sha384', 'xxh128'];
const BY_HEX_LENGTH = new Map(
  BY_LIKELIHOOD.map((algorithm) => [
    DIGEST_BYTES[algorithm] * 2,
    BY_LIKELIHOOD.filter((other) => DIGEST_BYTES[other] === DIGEST_BYTES[algorithm]),
  ]),
);
const HEX = /^[\da-f]+$/i;
// Without padding it needs both letter cases: 64 hex digits with a slip in them are valid base64 too.
const BASE64 = /^(?=.*=|(?=.*[a-z]).*[A-Z])[\w+/-]{22,86}={0,2}$/;

export function hexToBase64(hex: string): string {
  return btoa(hex.replace(/../g, (pair) => String.fromCharCode(Number.parseInt(pair, 16))));
}

function base64ToHex(base64: string): string {
  const standard = base64.replace(/=+$/, '').replaceAll('-', '+').replaceAll('_', '/');
  if (standard.length % 4 === 1) return '';
  return Array.from(atob(standard), (byte) => byte.charCodeAt(0).toString(16).padStart(2, '0')).join('');
}

/** Reads a bare hex or base64 digest. */
export function readDigest(text: string): Digest | undefined {
  // Hex that lost a digit can have the length of base64, and must not pass for it.
  const hex = HEX.test(text) ? text.toLowerCase() : BASE64.test(text) ? base64ToHex(text) : '';
  const algorithms = BY_HEX_LENGTH.get(hex.length);
  return algorithms && { hex, algorithms };
}

/** Knows spellings such as SHA-256, sha256 and OpenSSL's SHA2-256. */
export function algorithmNamed(name: string): Algorithm | undefined {
  const folded = name
    .toLowerCase()
    .replace(/^sha2-/, 'sha')
    .replace(/[\s_-]/g, '');
  return BY_LIKELIHOOD.find((algorithm) => algorithm === folded);
}

/** Narrows a digest to a named algorithm. Throws an `InputError` if the two do not fit. */
export function digestOfAlgorithm(digest: Digest, name: string): Digest {
  const algorithm = algorithmNamed(name);
  if (!algorithm) throw new InputError(`${name} is not an algorithm that Twinsweep knows`);
  if (!digest.algorithms.includes(algorithm)) {
    throw new InputError(`the checksum does not have the length of ${ALGORITHM_LABELS[algorithm]}`);
  }
  return digest.algorithms.length === 1 ? digest : { hex: digest.hex, algorithms: [algorithm] };
}

/** Why `readDigest` refused this text. */
export function whyNoDigest(text: string): string {
  if (text === '') return 'the checksum is empty';
  return HEX.test(text)
    ? `the checksum has ${text.length} hex digits, where 32, 40, 64, 96 or 128 are expected`
    : 'the checksum is neither hex nor base64 of a known length';
}

/** Reads a digest as it gets pasted: with spaces, quotes, colons, a label, or the rest of its line. */
export function parseDigest(pasted: string): Digest {
  const text = pasted.replace(/[\p{Cf}"'“”‘’`]/gu, '').trim();
  const [, label, rest = text] =
    /^((?:sha|md|xxh)[\d-]*\d)(?:\s*\(.*\)\s*=|\s*[:=]|[\s-])\s*(.+)$/is.exec(text) ?? [];
  const joined = rest.replace(/\s/g, '').replace(/^0x(?=[\da-f]+$)/i, '');
  const bare = /^[\da-f]{2}([:-][\da-f]{2})+$/i.test(joined) ? joined.replace(/[:-]/g, '') : joined;
  // What follows the digest on a checksum line is a name. More hex digits are part of the digest.
  const startOfLine = HEX.test(bare) ? undefined : /^\\?([\da-f]+) [ *]\S/i.exec(rest)?.[1];
  const digest = readDigest(startOfLine ?? '') ?? readDigest(bare);
  if (!digest) throw new InputError(`That cannot be checked: ${whyNoDigest(bare)}.`);
  return label ? digestOfAlgorithm(digest, label) : digest;
}
