// A charger with one connector, whose car takes all that it is allowed.
const { randomUUID } = require('node:crypto');
const { Line } = require('./line.cjs');
const { Profiles, VOLTS } = require('./profiles.cjs');
const versions = require('./versions.cjs');

const BETWEEN_READINGS = 2000;
const HOUR = 3_600_000;

class Charger {
  watts = 0;
  highestWatts = 0;
  transaction = null;
  ignoresProfiles = false;
  sendsReadings = true;

  /** The limit after each profile that it has answered. */
  replies = [];

  /** The ids of the profiles that came from the upstream server. */
  upstreamIds = new Set();
  upstreamCalls = 0;

  #wh = 1234;
  #steppedAt = Date.now();

  /** The limits that it has yet to obey, each with its time. */
  #pending = [];

  constructor(id, settings, site) {
    Object.assign(this, { id, settings, site, words: versions[settings.version], profiles: new Profiles(settings) });
    const handlers = {
      [this.words.question]: (call) => this.words.configuration(call, settings.unit),
      SetChargingProfile: (call) => this.#set(this.words.profile(call)),
      ClearChargingProfile: (call) => this.#clear(this.words.criteria(call)),
      DataTransfer: ({ data }) => ({ status: 'Accepted', data }),
    };
    this.line = new Line(id, settings.version, handlers, (text) => this.fault(text));
    this.line.send(this.words.boot);
    this.line.send(() => this.words.status(false, this.#timestamp()));
    setInterval(() => this.sendsReadings && this.line.queue.length === 0 && this.read(), BETWEEN_READINGS);
  }

  fault(text) {
    this.site.fault(`${this.id} ${text}`);
  }

  arrive() {
    const [timestamp, wh] = [this.#timestamp(), Math.floor(this.#wh)];
    const transaction = { id: randomUUID(), startedAt: this.#clock(), events: 0 };
    this.transaction = transaction;
    this.#pending = [{ at: 0, watts: this.#limit() }];
    this.site.step();
    this.line.send(
      () => this.words.start(transaction, timestamp, wh),
      (answer) => (transaction.id = answer.transactionId ?? transaction.id),
    );
    this.#report();
  }

  leave() {
    const [transaction, timestamp] = [this.transaction, this.#timestamp()];
    this.transaction = null;
    this.#clear({ purpose: 'TxProfile' });
    const wh = Math.floor(this.#wh);
    this.line.send(() => this.words.stop(transaction, timestamp, wh));
    this.#report();
  }

  read() {
    if (!this.transaction || !this.line.client) {
      return;
    }
    this.site.step();
    const amps = Number((this.watts / 3 / VOLTS).toFixed(1));
    const samples = {
      power: [{ measurand: 'Power.Active.Import', unit: 'W', value: this.watts }],
      current: ['L1', 'L2', 'L3'].map((phase) => ({ measurand: 'Current.Import', unit: 'A', phase, value: amps })),
      register: [{ measurand: 'Energy.Active.Import.Register', unit: 'Wh', value: Math.floor(this.#wh) }],
    }[this.settings.meter];
    const [transaction, timestamp] = [this.transaction, this.#timestamp()];
    this.line.send(() => this.words.reading(transaction, timestamp, samples));
  }

  /** Brings its draw up to date. Only its site calls this, so that no change escapes the sum. */
  step(now) {
    const before = this.watts;
    this.#wh += (before * (now - this.#steppedAt)) / HOUR;
    this.#steppedAt = now;
    if (!this.transaction) {
      this.watts = 0;
      return;
    }
    this.#pending.push({ at: now + 1000 * (this.settings.obeysAfterSeconds ?? 0), watts: this.#limit() });
    while (this.#pending[0]?.at <= now) {
      this.watts = this.#pending.shift().watts;
    }
    this.highestWatts = Math.max(this.highestWatts, this.watts);
    const upstreams = this.#limit((profile) => this.upstreamIds.has(profile.id));
    if (this.watts > before && this.watts > upstreams) {
      this.fault(`rose to ${this.watts} W, where the upstream server allows ${upstreams} W`);
    }
  }

  #set(profile) {
    const accepted = this.profiles.set(profile, this.transaction, this.#clock());
    const { chargingSchedulePeriod: periods, chargingRateUnit: unit, duration = 'no end' } = profile.schedule;
    this.site.note(`${this.id} ${accepted ? 'takes' : 'rejects'} ${profile.kind} ${profile.purpose} ${periods[0].limit} ${unit}, ${duration}`);
    this.site.step();
    if (this.transaction) {
      this.replies.push(this.#limit());
    }
    return { status: accepted ? 'Accepted' : 'Rejected' };
  }

  #clear(criteria) {
    const found = this.profiles.clear(criteria);
    this.site.step();
    return { status: found ? 'Accepted' : 'Unknown' };
  }

  #limit(counted) {
    const limit = this.ignoresProfiles ? Infinity : this.profiles.limit(this.transaction.startedAt, this.#clock(), counted);
    return Math.min(1000 * this.settings.kw, limit);
  }

  #report() {
    const call = this.words.status(this.transaction !== null, this.#timestamp());
    this.line.send(() => call);
  }

  #clock() {
    return Date.now() + HOUR * (this.settings.hoursAhead ?? 0);
  }

  #timestamp() {
    return new Date(this.#clock()).toISOString();
  }
}

module.exports = { Charger };
