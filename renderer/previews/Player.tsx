import { type JSX, type SyntheticEvent, useState } from 'react';
import { nameOf } from '#shared/paths.ts';
import { plainText } from '#shared/plain-text.ts';
import type { MediaFacts } from './details.ts';
import { Placeholder } from './Placeholder.tsx';

interface Props {
  type: 'video' | 'audio';
  url: string;
  path: string;
  poster: string | null;
  onFacts(facts: MediaFacts): void;
}

export function Player({ type, url, path, poster, onFacts }: Props): JSX.Element {
  const [failed, setFailed] = useState(false);
  if (failed) {
    return (
      <Placeholder path={path}>
        <p>
          This {type === 'video' ? 'video' : 'recording'} is damaged, or in a format that cannot play here.
        </p>
      </Placeholder>
    );
  }
  const common = {
    src: url,
    controls: true,
    controlsList: 'nodownload nofullscreen noremoteplayback noplaybackrate',
    preload: 'metadata',
    'aria-label': plainText(nameOf(path)),
    onError: () => setFailed(true),
    onLoadedMetadata({ currentTarget }: SyntheticEvent<HTMLMediaElement & Partial<HTMLVideoElement>>): void {
      const { duration, videoWidth = 0, videoHeight = 0 } = currentTarget;
      onFacts({ seconds: duration, width: videoWidth, height: videoHeight });
    },
  };
  if (type === 'video') return <video {...common} poster={poster ?? undefined} disablePictureInPicture />;
  return (
    <Placeholder path={path}>
      <audio {...common} />
    </Placeholder>
  );
}
