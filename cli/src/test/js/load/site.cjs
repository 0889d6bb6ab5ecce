// The chargers behind one grid connection. It sums their own draw at every change, and keeps what went wrong.
const BETWEEN_STEPS = 50;

class Site {
  chargers = [];
  faults = [];
  history = [];

  #draws = '';

  constructor(kw) {
    this.holdTo(kw);
    // Schedules end, and slow chargers obey, with no call.
    setInterval(() => this.step(), BETWEEN_STEPS);
  }

  /** With null, any sum will do. */
  holdTo(kw) {
    this.limitWatts = kw === null ? Infinity : Math.round(1000 * kw);
    this.#draws = '';
    this.step();
  }

  step() {
    const now = Date.now();
    this.chargers.forEach((charger) => charger.step(now));
    const draws = this.chargers.map((charger) => charger.watts);
    if (draws.join(' + ') !== this.#draws) {
      this.#draws = draws.join(' + ');
      this.note(`${this.#draws} W`);
      if (draws.reduce((sum, watts) => sum + watts, 0) > this.limitWatts) {
        this.fault(`${this.#draws} W is over the limit of ${this.limitWatts} W`);
      }
    }
  }

  note(text) {
    this.history.push(`${process.uptime().toFixed(1)} s: ${text}`);
  }

  fault(text) {
    this.note(text);
    this.faults.push(text);
  }
}

module.exports = { Site };
