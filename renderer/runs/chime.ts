const NOTES_HZ = [659, 988];
const NOTE_GAP_S = 0.11;
const FADE_S = 0.45;

/** Two soft rising notes. */
export function playChime(): void {
  const audio = new AudioContext();
  NOTES_HZ.forEach((frequency, index) => {
    const start = audio.currentTime + index * NOTE_GAP_S;
    const tone = new OscillatorNode(audio, { frequency });
    const volume = new GainNode(audio);
    volume.gain.setValueAtTime(0.15, start).exponentialRampToValueAtTime(0.001, start + FADE_S);
    tone.connect(volume).connect(audio.destination);
    tone.start(start);
    tone.stop(start + FADE_S);
    if (index === NOTES_HZ.length - 1) tone.onended = () => void audio.close();
  });
}
