// A visible page listens to the server's events. While it cannot, its owner asks from time to time.

const SILENT_MS = 25_000; // The server pings every 10 s.
const RETRY_MS = 5000;
const CROWDED_MS = 60_000;
// A browser has six connections to a server without HTTP/2, so only the newest few pages keep one.
const MOST_STREAMS = 3;

export class Stream {
  /** This holds only once an event has arrived, since a proxy may hold them all back. */
  isLive = false;
  #source = null;
  #timer = null;
  #newer = 0;
  #others = new BroadcastChannel("streams");

  /** `onAnswer` gets each answer, and `onLost` is called whenever the page must ask for itself. */
  constructor(url, onAnswer, onLost) {
    Object.assign(this, { url, onAnswer, onLost });
    this.#others.onmessage = () => this.#source && ++this.#newer >= MOST_STREAMS && this.#close(CROWDED_MS);
    addEventListener("offline", () => this.#close(RETRY_MS));
    addEventListener("online", () => this.#open());
    document.addEventListener("visibilitychange", () => (document.hidden ? this.#close(RETRY_MS) : this.#open()));
    this.#open();
  }

  #open() {
    if (this.#source || document.hidden) return;
    this.#source = new EventSource(this.url);
    this.#newer = 0;
    this.#others.postMessage("opened");
    this.#source.onerror = () => this.#close(RETRY_MS);
    this.#source.addEventListener("ping", () => this.#expectMore());
    this.#source.onmessage = ({ data }) => {
      this.isLive = true;
      this.#expectMore();
      this.onAnswer(JSON.parse(data));
    };
    this.#expectMore();
  }

  #expectMore() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#close(RETRY_MS), SILENT_MS);
  }

  /** The pause varies, so that a whole fleet does not come back at the same instant. */
  #close(pauseMs) {
    const wasLive = this.isLive;
    this.#source?.close();
    [this.#source, this.isLive] = [null, false];
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#open(), pauseMs * (0.5 + Math.random()));
    if (wasLive) this.onLost();
  }
}
