import type { DisplayOf } from './display.ts';

/** Web Audio refuses rates outside these, so such a sound is played faster or slower to match. */
const [SLOWEST, FASTEST] = [8000, 96_000];

let context: AudioContext | undefined;

/** Plays one decoded sound. It takes samples, so every WAV form that Winnow reads can be heard. */
export class Player {
  isPlaying = $state(false);
  /** Seconds from the start. */
  time = $state(0);
  readonly duration: number;
  readonly #sound: DisplayOf<'sound'>;
  #source: AudioBufferSourceNode | null = null;

  constructor(sound: DisplayOf<'sound'>) {
    this.#sound = sound;
    this.duration = sound.channels[0].length / sound.rate;
  }

  play(): void {
    this.pause();
    if (this.duration === 0) return;
    if (this.time >= this.duration) this.time = 0;
    const audio = (context ??= new AudioContext());
    const { channels, rate } = this.#sound;
    const playedRate = Math.max(SLOWEST, Math.min(rate, FASTEST));
    const buffer = audio.createBuffer(channels.length, channels[0].length, playedRate);
    channels.forEach((values, i) => buffer.getChannelData(i).set(values));
    const source = new AudioBufferSourceNode(audio, { buffer, playbackRate: rate / playedRate });
    source.connect(audio.destination);
    source.start(0, (this.time * rate) / playedRate);
    void audio.resume();
    [this.#source, this.isPlaying] = [source, true];
    const origin = audio.currentTime - this.time;
    const follow = (): void => {
      if (this.#source !== source) return;
      this.time = Math.min(audio.currentTime - origin, this.duration);
      requestAnimationFrame(follow);
    };
    source.onended = () => {
      if (this.#source === source)
        [this.#source, this.isPlaying, this.time] = [null, false, this.duration];
    };
    follow();
  }

  pause(): void {
    this.#source?.stop();
    [this.#source, this.isPlaying] = [null, false];
  }

  toggle(): void {
    if (this.isPlaying) this.pause();
    else this.play();
  }

  seek(time: number): void {
    this.time = time;
    if (this.isPlaying) this.play();
  }
}
