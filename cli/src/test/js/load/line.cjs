// A charger's line to its server. It reconnects, keeps its calls until they are answered, and takes the server's in order.
const { RPCClient, NOREPLY } = require('ocpp-rpc');
const { setTimeout: sleep } = require('node:timers/promises');

/** Time enough for two callers to collide, if nothing keeps them apart. */
const TIME_TO_ANSWER = 150;

class Line {
  endpoint = null;
  client = null;
  queue = [];

  /** What befalls the next profile: `{ lost: true }` loses its reply, and `{ lateSeconds }` holds it up. */
  mishap = null;
  mishaps = 0;

  #answers = Promise.resolve();
  #busy = false;

  constructor(identity, version, handlers, fault) {
    Object.assign(this, { identity, version, handlers, fault });
    this.#run();
  }

  /** `word` gives the call when its turn comes, since it may need the answer to an earlier one. */
  send(word, answered = () => {}) {
    this.queue.push({ word, answered });
  }

  /** With no endpoint it stays offline. */
  moveTo(endpoint) {
    this.endpoint = endpoint;
    this.client?.close({ force: true });
  }

  async #run() {
    for (;;) {
      try {
        if (this.endpoint && !this.client) {
          await this.#connect();
        }
        while (this.client && this.queue.length > 0) {
          const next = this.queue[0];
          next.answered(await this.client.call(...(next.call ??= next.word())));
          this.queue.shift();
        }
        await sleep(50);
      } catch {
        await sleep(1000);
      }
    }
  }

  async #connect() {
    const { endpoint, identity } = this;
    const client = new RPCClient({ endpoint, identity, protocols: [`ocpp${this.version}`], strictMode: true, reconnect: false });
    client.on('strictValidationFailure', ({ method, error }) => this.fault(`${method} breaks its schema: ${error.message}`));
    client.on('badMessage', ({ error }) => this.fault(`got a bad frame: ${error.message}`));
    client.on('close', () => (this.client = null));
    for (const [action, handler] of Object.entries(this.handlers)) {
      client.handle(action, ({ params, signal }) => this.#answer(action, () => handler(params), signal));
    }
    await client.connect();
    this.client = client;
  }

  #answer(action, handle, signal) {
    if (this.#busy && this.mishaps === 0) {
      this.fault(`got ${action} before it had answered the last call`);
    }
    const mishap = action === 'SetChargingProfile' ? this.mishap : null;
    if (mishap) {
      this.mishap = null;
      this.mishaps++;
    }
    this.#busy = true;
    signal.addEventListener('abort', () => (this.#busy = false));
    return (this.#answers = this.#answers.then(async () => {
      await sleep(1000 * mishap?.lateSeconds || TIME_TO_ANSWER);
      const answer = handle();
      this.#busy = false;
      return mishap?.lost ? NOREPLY : answer;
    }));
  }
}

module.exports = { Line };
