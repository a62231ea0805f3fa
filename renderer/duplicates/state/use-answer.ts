import { startTransition, useEffect, useEffectEvent, useRef, useState } from 'react';
import { showError } from '../../ui/toast.ts';

/**
 * Main's latest answer to a question that `key` stands for. The last answer stays while the next is on its way,
 * and keys that come and go meanwhile are never asked.
 */
export function useAnswer<Answer>(key: unknown, ask: () => Promise<Answer>): Answer | undefined {
  const [held, setHeld] = useState<{ key: unknown; answer: Answer | undefined }>();
  const isAsking = useRef(false);
  const askNow = useEffectEvent(async (asked: unknown) => {
    isAsking.current = true;
    const answer = await ask().catch((error) => void showError(error));
    // The first rows are many, and their code is cold. As a transition, drawing them is sliced.
    if (held) setHeld({ key: asked, answer });
    else startTransition(() => setHeld({ key: asked, answer }));
  });
  useEffect(() => {
    isAsking.current = false;
  }, [held]);
  useEffect(() => {
    if (!isAsking.current && (!held || held.key !== key)) void askNow(key);
  }, [key, held]);
  return held?.answer;
}
