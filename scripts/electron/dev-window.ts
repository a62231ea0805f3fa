import type { ChildProcess } from 'node:child_process';
import type { Writable } from 'node:stream';
import type { Launch } from './launch.ts';

/** The app under `npm run dev`. It is driven over the DevTools pipe, and so needs no code for development. */
export class DevWindow {
  #app: ChildProcess | undefined;
  #pageSession: string | undefined;
  #restarting = false;

  constructor(
    private readonly launch: Launch,
    private readonly onClosed: (code: number) => void,
  ) {}

  start(): void {
    this.#restarting = false;
    this.#app = this.launch(['inherit', 'inherit', 'inherit', 'pipe', 'pipe'], ['--remote-debugging-pipe']);
    this.#app.once('exit', (code) => (this.#restarting ? this.start() : this.onClosed(code ?? 1)));
    // Writing fails while the app is ending, which the exit handler deals with.
    this.#app.stdio[3]?.on('error', () => undefined);
    let unread = '';
    this.#app.stdio[4]?.on('data', (bytes) => {
      const messages = (unread + bytes).split('\0');
      unread = messages.pop() ?? '';
      for (const { method, params } of messages.map((message) => JSON.parse(message))) {
        if (method === 'Target.attachedToTarget') this.#pageSession ??= params.sessionId;
      }
    });
    this.#pageSession = undefined;
    const params = {
      autoAttach: true,
      waitForDebuggerOnStart: false,
      flatten: true,
      filter: [{ type: 'page' }],
    };
    this.#send({ method: 'Target.setAutoAttach', params });
  }

  reload(): void {
    if (!this.#pageSession) return;
    console.log('Reloading the page.');
    this.#send({ method: 'Page.reload', params: { ignoreCache: true }, sessionId: this.#pageSession });
  }

  restart(): void {
    if (!this.#app || this.#restarting) return;
    console.log('Restarting the app.');
    this.#restarting = true;
    this.#app.kill();
  }

  stop(): void {
    this.#restarting = false;
    this.#app?.kill();
  }

  #send(message: object): void {
    (this.#app?.stdio[3] as Writable | undefined)?.write(`${JSON.stringify({ id: 1, ...message })}\0`);
  }
}
