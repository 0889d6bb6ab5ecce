// Chargers and an upstream server from ocpp-rpc in strict mode, which holds every frame to OCPP's schemas.
// Each line of input is a command, and gets one line of output. A frame that breaks a schema ends the process.
const { RPCClient, RPCServer } = require('ocpp-rpc');
const { createInterface } = require('node:readline');

const chargers = new Map();
const displays = {};

function strictly(peer) {
  peer.on('strictValidationFailure', ({ error }) => {
    console.error(error);
    process.exit(1);
  });
}

const commands = {
  async upstream({ password }) {
    const server = new RPCServer({ protocols: ['ocpp1.6', 'ocpp2.0.1'], strictMode: true });
    let transactionId = 500;
    server.auth((accept, reject, handshake) => (String(handshake.password) === password ? accept() : reject(401)));
    server.on('client', (client) => {
      strictly(client);
      client.handle('BootNotification', () => ({ status: 'Accepted', interval: 86400, currentTime: new Date().toISOString() }));
      client.handle('StartTransaction', () => ({ transactionId: ++transactionId, idTagInfo: { status: 'Accepted' } }));
      client.handle(() => ({}));
    });
    return (await server.listen(0, '127.0.0.1')).address().port;
  },

  async connect({ endpoint, identity, protocol, password }) {
    const charger = new RPCClient({ endpoint, identity, password, protocols: [protocol], strictMode: true, reconnect: false });
    strictly(charger);
    charger.handle(({ params }) => {
      displays[identity] = JSON.stringify(params);
      return { status: 'Accepted' };
    });
    await charger.connect();
    chargers.set(identity, charger);
    return charger.protocol;
  },

  call: ({ identity, action, params }) => chargers.get(identity).call(action, params),

  display: ({ identity }) => displays[identity] ?? '',
};

(async () => {
  for await (const line of createInterface({ input: process.stdin })) {
    const command = JSON.parse(line);
    console.log(JSON.stringify(await commands[command.do](command)));
  }
  process.exit(0);
})();
