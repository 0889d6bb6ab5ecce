// An operator's own server, behind the relay. It keeps calling each charger, and each answer must be to its own call.
const { RPCServer } = require('ocpp-rpc');
const { setTimeout: sleep } = require('node:timers/promises');

const BETWEEN_CALLS = 300;

class Upstream {
  #clients = new Map();
  #transactions = 500;

  /** Returns its port. */
  async listen(chargers) {
    const server = new RPCServer({ protocols: ['ocpp1.6', 'ocpp2.0.1'], strictMode: true });
    server.on('client', (client) => this.#serve(client, chargers.get(client.identity)));
    return (await server.listen(0, '127.0.0.1')).address().port;
  }

  /** Sets a limit with no end, on the running transaction if there is one. Returns the charger's answer. */
  async limit(charger, id, kw) {
    const { transaction } = charger;
    const profile = {
      stackLevel: 0,
      chargingProfileKind: 'Relative',
      chargingProfilePurpose: transaction ? 'TxProfile' : 'TxDefaultProfile',
      ...(transaction && { transactionId: transaction.id }),
    };
    const schedule = { chargingRateUnit: 'W', chargingSchedulePeriod: [{ startPeriod: 0, limit: 1000 * kw }] };
    charger.upstreamIds.add(id);
    const call = charger.words.setProfile(transaction ? 1 : 0, id, profile, schedule);
    return (await this.#clients.get(charger.id).call('SetChargingProfile', call)).status;
  }

  async #serve(client, charger) {
    this.#clients.set(charger.id, client);
    client.on('strictValidationFailure', ({ method }) => charger.fault(`sent upstream a ${method} that breaks its schema`));
    client.on('badMessage', ({ error }) => charger.fault(`sent upstream a bad frame: ${error.message}`));
    client.handle('BootNotification', () => ({ status: 'Accepted', interval: 300, currentTime: new Date().toISOString() }));
    client.handle('StartTransaction', () => ({ transactionId: ++this.#transactions, idTagInfo: { status: 'Accepted' } }));
    client.handle(() => ({}));
    while (client.state === client.constructor.OPEN) {
      await sleep(BETWEEN_CALLS);
      const data = String(charger.upstreamCalls);
      try {
        const answer = await client.call('DataTransfer', { vendorId: 'v', data });
        if (answer.data !== data) {
          charger.fault(`answered the upstream server's call ${data} with ${JSON.stringify(answer)}`);
        }
        charger.upstreamCalls++;
      } catch (error) {
        // The socket's state follows its end by a moment.
        await sleep(0);
        if (client.state === client.constructor.OPEN) {
          charger.fault(`did not answer the upstream server: ${error.message}`);
        }
      }
    }
  }
}

module.exports = { Upstream };
