import {
  avalanche,
  fold,
  multiplyHigh,
  PRIME32_2,
  PRIME64_1,
  PRIME64_2,
  PRIME64_3,
  PRIME64_4,
  read32,
  read64,
  SECRET,
  storeDigest,
} from './arithmetic';

export const LONGEST_SHORT_MESSAGE: usize = 240;

function olderAvalanche(value: u64): u64 {
  const first = (value ^ (value >> 33)) * PRIME64_2;
  const second = (first ^ (first >> 29)) * PRIME64_3;
  return second ^ (second >> 32);
}

function secretPair(offset: usize): u64 {
  return read64(SECRET + offset) ^ read64(SECRET + offset + 8);
}

function hashUpTo3(input: usize, length: usize, out: usize): void {
  const first = load<u8>(input) as u32;
  const middle = load<u8>(input + (length >> 1)) as u32;
  const last = load<u8>(input + length - 1) as u32;
  const packed = (middle << 24) | (first << 16) | ((length as u32) << 8) | last;
  const low = (packed as u64) ^ read32(SECRET) ^ read32(SECRET + 4);
  const high = (rotl<u32>(bswap(packed), 13) as u64) ^ read32(SECRET + 8) ^ read32(SECRET + 12);
  storeDigest(out, olderAvalanche(low), olderAvalanche(high));
}

function hashUpTo8(input: usize, length: usize, out: usize): void {
  const keyed = (read32(input) | (read32(input + length - 4) << 32)) ^ secretPair(16);
  const factor = PRIME64_1 + ((length as u64) << 2);
  const high = multiplyHigh(keyed, factor) + ((keyed * factor) << 1);
  const crossed = (keyed * factor) ^ (high >> 3);
  const low = (crossed ^ (crossed >> 35)) * 0x9fb21c651e98df25;
  storeDigest(out, low ^ (low >> 28), avalanche(high));
}

function hashUpTo16(input: usize, length: usize, out: usize): void {
  const end = read64(input + length - 8);
  const keyed = read64(input) ^ end ^ secretPair(32);
  const keyedEnd = end ^ secretPair(48);
  const high = multiplyHigh(keyed, PRIME64_1) + keyedEnd + (keyedEnd & 0xffffffff) * (PRIME32_2 - 1);
  const low = (keyed * PRIME64_1 + (((length - 1) as u64) << 54)) ^ bswap(high);
  storeDigest(out, avalanche(low * PRIME64_2), avalanche(multiplyHigh(low, PRIME64_2) + high * PRIME64_2));
}

let lowSum: u64 = 0;
let highSum: u64 = 0;

function absorb(first: usize, second: usize, secretOffset: usize): void {
  lowSum = (lowSum + fold(first, SECRET + secretOffset)) ^ (read64(second) + read64(second + 8));
  highSum = (highSum + fold(second, SECRET + secretOffset + 16)) ^ (read64(first) + read64(first + 8));
}

function hashUpTo240(input: usize, length: usize, out: usize): void {
  const end = input + length;
  lowSum = (length as u64) * PRIME64_1;
  highSum = 0;
  if (length <= 128) {
    for (let round = (length + 31) >> 5; round > 0; round--) {
      absorb(input + 16 * (round - 1), end - 16 * round, 32 * (round - 1));
    }
  } else {
    for (let at: usize = 0; at < 128; at += 32) absorb(input + at, input + at + 16, at);
    lowSum = avalanche(lowSum);
    highSum = avalanche(highSum);
    for (let at: usize = 128; at + 32 <= length; at += 32) absorb(input + at, input + at + 16, at - 125);
    absorb(end - 16, end - 32, 103);
  }
  const high = lowSum * PRIME64_1 + highSum * PRIME64_4 + (length as u64) * PRIME64_2;
  storeDigest(out, avalanche(lowSum + highSum), 0 - avalanche(high));
}

/** XXH3 has a formula of its own for each range of short lengths. */
export function hashShortMessage(input: usize, length: usize, out: usize): void {
  if (length > 16) hashUpTo240(input, length, out);
  else if (length > 8) hashUpTo16(input, length, out);
  else if (length > 3) hashUpTo8(input, length, out);
  else if (length > 0) hashUpTo3(input, length, out);
  else storeDigest(out, olderAvalanche(secretPair(64)), olderAvalanche(secretPair(80)));
}
