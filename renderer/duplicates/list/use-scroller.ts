import { type RefObject, useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import type { Span } from '#shared/review/rows.ts';
import { useReview } from '../state/review.ts';
import { listKey, useSelection } from '../state/selection.ts';
import { mapPosition, trackHeight } from './scroll-map.ts';

/** Lines are fetched in steps of about this many pixels, and this far past each edge. */
const STEP = 200;
const AHEAD = 600;
/** A longer move than this many screens comes from the thumb. */
const JUMP_SCREENS = 2;

interface Scroller {
  /** The lines to fetch. */
  span: Span;
  /** The height of the element that scrolls. */
  track: number;
  /** Line `n` lies at `n * lineHeight - shift` on the track. */
  shift: number;
  linesInView: number;
}

/** Scrolls through lines of one height, however many. `selected` is what to bring into view when the selection moves. */
export function useScroller(
  ref: RefObject<HTMLElement | null>,
  lineCount: number,
  lineHeight: number,
  selected: Span | null,
): Scroller {
  const total = lineCount * lineHeight;
  const track = trackHeight(total);
  const [{ step, shift, height }, setPlace] = useState({ step: 0, shift: 0, height: 800 });
  const live = useRef({ scrollTop: 0, shift: 0 });

  function note({ scrollTop, clientHeight }: HTMLElement, shiftNow: number): void {
    live.current = { scrollTop, shift: shiftNow };
    const next = { step: Math.floor((scrollTop + shiftNow) / STEP), shift: shiftNow, height: clientHeight };
    setPlace((place) =>
      place.step === next.step && place.shift === next.shift && place.height === next.height ? place : next,
    );
  }

  function scrollTo(element: HTMLElement, offset: number): void {
    const onTrack = mapPosition(offset, total, track);
    element.scrollTop = onTrack;
    note(element, offset - onTrack);
  }

  const onScroll = useEffectEvent((element: HTMLElement) => {
    const { scrollTop, clientHeight } = element;
    const mapped = mapPosition(scrollTop, track, total) - scrollTop;
    const isJump = Math.abs(scrollTop - live.current.scrollTop) > clientHeight * JUMP_SCREENS;
    note(element, isJump || mapped === 0 || mapped === total - track ? mapped : live.current.shift);
  });
  // Puts the thumb where it belongs. The rows move with it in the same frame, so nothing is seen to.
  const onRest = useEffectEvent((element: HTMLElement) => {
    if (total > track) flushSync(() => scrollTo(element, element.scrollTop + live.current.shift));
  });
  const reveal = useEffectEvent(() => {
    const element = ref.current;
    if (!element || !selected) return;
    const offset = element.scrollTop + live.current.shift;
    const lowest = (selected.first + selected.count) * lineHeight - element.clientHeight;
    const wanted = Math.min(Math.max(offset, lowest), selected.first * lineHeight);
    if (wanted !== offset) scrollTo(element, Math.max(0, wanted));
  });
  const rewind = useEffectEvent(() => ref.current && scrollTo(ref.current, 0));

  useEffect(() => {
    const element = ref.current;
    if (!element) return;
    const listening = new AbortController();
    element.addEventListener('scroll', () => onScroll(element), listening);
    element.addEventListener('scrollend', () => onRest(element), listening);
    const observer = new ResizeObserver(() => onScroll(element));
    observer.observe(element);
    return () => {
      listening.abort();
      observer.disconnect();
    };
  }, [ref]);

  const key = useReview((state) => listKey(state.snapshot));
  const reveals = useSelection((state) => state.reveals);
  useLayoutEffect(() => void rewind(), [key]);
  useLayoutEffect(() => reveal(), [reveals]);

  const first = Math.max(0, Math.floor((step * STEP - AHEAD) / lineHeight));
  const count = Math.ceil((height + STEP + 2 * AHEAD) / lineHeight);
  return { span: { first, count }, track, shift, linesInView: Math.floor(height / lineHeight) };
}
