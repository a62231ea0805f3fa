// XXH128 with the default secret and no seed, in AssemblyScript. The WebAssembly builds on npm use no SIMD, and
// copy every byte into their memory; a reader fills this one's memory straight from the file.
import {
  avalanche,
  fold,
  PRIME32_1,
  PRIME32_2,
  PRIME32_3,
  PRIME64_1,
  PRIME64_2,
  PRIME64_3,
  PRIME64_4,
  PRIME64_5,
  read64,
  SECRET,
  storeDigest,
} from './arithmetic';
import { hashShortMessage, LONGEST_SHORT_MESSAGE } from './short-messages';

const STRIPE: usize = 64;
const STRIPES_PER_BLOCK: usize = 16;
const MOST_PENDING: usize = 4 * STRIPE;
const FIRST_SUMS = memory.data<u64>(
  [PRIME32_3, PRIME64_1, PRIME64_2, PRIME64_3, PRIME64_4, PRIME32_2, PRIME64_5, PRIME32_1],
  16,
);

// The state is one run of bytes, so that it can be copied out and put back.
export const STATE_BYTES: i32 = 400;
export const STATE: usize = memory.data(STATE_BYTES, 16);
const SUMS = STATE;
/** The last stripe that was taken. It lies just before the pending bytes, as it did in the message. */
const PREVIOUS = SUMS + STRIPE;
const PENDING = PREVIOUS + STRIPE;
const PENDING_LENGTH = PENDING + MOST_PENDING;
const STRIPES_IN_BLOCK = PENDING_LENGTH + 4;
const MESSAGE_LENGTH = STRIPES_IN_BLOCK + 4;

export const DIGEST: usize = memory.data(16, 16);

/** Adds stripes to four of the eight sums. Half at a time leaves enough registers. */
function addHalfStripes(sums: usize, input: usize, secret: usize, stripes: usize): void {
  // From memory, because V8 would build a constant anew on every turn of the loop.
  const lowHalves = v128.load(memory.data<i32>([-1, 0, -1, 0], 16));
  const highHalves = v128.load(memory.data<i32>([0, -1, 0, -1], 16));
  let plainA = i64x2.splat(0);
  let plainB = plainA;
  let evenProducts = plainA;
  let oddProducts = plainA;
  for (const end = input + stripes * STRIPE; input < end; input += STRIPE, secret += 8) {
    const a = v128.load(input);
    const b = v128.load(input, 16);
    const keyedA = v128.xor(a, v128.load(secret));
    const keyedB = v128.xor(b, v128.load(secret, 16));
    // Masks and shifts, because processors have fewer units for shuffles.
    const lows = v128.or(v128.and(keyedA, lowHalves), i64x2.shl(keyedB, 32));
    const highs = v128.or(i64x2.shr_u(keyedA, 32), v128.and(keyedB, highHalves));
    evenProducts = i64x2.add(evenProducts, i64x2.extmul_low_i32x4_u(lows, highs));
    oddProducts = i64x2.add(oddProducts, i64x2.extmul_high_i32x4_u(lows, highs));
    plainA = i64x2.add(plainA, a);
    plainB = i64x2.add(plainB, b);
  }
  addToPair(sums, v128.shuffle<u64>(evenProducts, oddProducts, 0, 2), plainA);
  addToPair(sums + 16, v128.shuffle<u64>(evenProducts, oddProducts, 1, 3), plainB);
}

/** Each sum takes its own lane's product and its neighbour's plain input. */
function addToPair(pair: usize, products: v128, plain: v128): void {
  v128.store(pair, i64x2.add(i64x2.add(v128.load(pair), products), v128.shuffle<u64>(plain, plain, 1, 0)));
}

function addStripes(input: usize, secret: usize, stripes: usize): void {
  addHalfStripes(SUMS, input, secret, stripes);
  addHalfStripes(SUMS + 32, input + 32, secret + 32, stripes);
}

function scramble(): void {
  for (let at: usize = 0; at < STRIPE; at += 16) {
    const pair = v128.load(SUMS + at);
    const keyed = v128.xor(v128.xor(pair, i64x2.shr_u(pair, 47)), v128.load(SECRET + 128 + at));
    v128.store(SUMS + at, i64x2.mul(keyed, i64x2.splat(PRIME32_1)));
  }
}

/** Takes every whole stripe that some byte follows, and returns how many bytes that was. */
function takeStripes(input: usize, length: usize): usize {
  const taken = (length - 1) & ~(STRIPE - 1);
  let inBlock = load<usize>(STRIPES_IN_BLOCK);
  for (const end = input + taken; input < end; ) {
    const stripes = min((end - input) / STRIPE, STRIPES_PER_BLOCK - inBlock);
    addStripes(input, SECRET + 8 * inBlock, stripes);
    input += stripes * STRIPE;
    inBlock = (inBlock + stripes) % STRIPES_PER_BLOCK;
    if (inBlock === 0) scramble();
  }
  store<usize>(STRIPES_IN_BLOCK, inBlock);
  return taken;
}

function copyStripe(to: usize, from: usize): void {
  for (let at: usize = 0; at < STRIPE; at += 16) v128.store(to + at, v128.load(from + at));
}

function mergeSums(start: u64, secret: usize): u64 {
  for (let at: usize = 0; at < STRIPE; at += 16) start += fold(SUMS + at, secret + at);
  return avalanche(start);
}

export function reset(): void {
  copyStripe(SUMS, FIRST_SUMS);
  store<usize>(PENDING_LENGTH, 0);
  store<usize>(STRIPES_IN_BLOCK, 0);
  store<u64>(MESSAGE_LENGTH, 0);
}

export function update(input: usize, length: usize): void {
  store<u64>(MESSAGE_LENGTH, read64(MESSAGE_LENGTH) + length);
  let pending = load<usize>(PENDING_LENGTH);
  if (pending > 0 && pending + length > MOST_PENDING) {
    const filling = MOST_PENDING - pending;
    memory.copy(PENDING + pending, input, filling);
    takeStripes(PENDING, MOST_PENDING + 1);
    copyStripe(PREVIOUS, PENDING + MOST_PENDING - STRIPE);
    input += filling;
    length -= filling;
    pending = 0;
  }
  if (length > MOST_PENDING) {
    const taken = takeStripes(input, length);
    input += taken;
    length -= taken;
    copyStripe(PREVIOUS, input - STRIPE);
  }
  memory.copy(PENDING + pending, input, length);
  store<usize>(PENDING_LENGTH, pending + length);
}

/** Leaves the digest at `DIGEST`, and starts the next message. */
export function finish(): void {
  const length = read64(MESSAGE_LENGTH);
  const pending = load<usize>(PENDING_LENGTH);
  if (length <= LONGEST_SHORT_MESSAGE) {
    hashShortMessage(PENDING, pending, DIGEST);
  } else {
    takeStripes(PENDING, pending);
    addStripes(PENDING + pending - STRIPE, SECRET + 121, 1);
    storeDigest(
      DIGEST,
      mergeSums(length * PRIME64_1, SECRET + 11),
      mergeSums(~(length * PRIME64_2), SECRET + 117),
    );
  }
  reset();
}
