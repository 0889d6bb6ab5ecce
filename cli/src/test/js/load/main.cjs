// Sites of chargers from ocpp-rpc in strict mode. Each line of input is a command, and gets one line of output.
const { createInterface } = require('node:readline');
const { Charger } = require('./charger.cjs');
const { Site } = require('./site.cjs');
const { Upstream } = require('./upstream.cjs');

const sites = new Map();
const chargers = new Map();
const upstream = new Upstream();

const commands = {
  site: ({ name, kw }) => void sites.set(name, new Site(kw)),
  charger({ site, id, settings }) {
    chargers.set(id, new Charger(id, settings, site));
    site.chargers.push(chargers.get(id));
  },
  upstream: () => upstream.listen(chargers),
  upstreamLimit: ({ charger, id, kw }) => upstream.limit(charger, id, kw),

  holdTo: ({ site, kw }) => site.holdTo(kw),
  connect: ({ charger, endpoint }) => charger.line.moveTo(endpoint),
  arrive: ({ charger }) => charger.arrive(),
  leave: ({ charger }) => charger.leave(),
  read: ({ charger }) => charger.read(),
  readings: ({ site, on }) => site.chargers.forEach((charger) => (charger.sendsReadings = on)),
  mishap: ({ charger, mishap }) => void (charger.line.mishap = mishap),
  ignore: ({ charger }) => void (charger.ignoresProfiles = true),

  history: ({ site }) => site.history.join('\n'),
  state: ({ site }) => ({
    faults: site.faults,
    chargers: site.chargers.map((charger) => ({
      watts: charger.watts,
      highestWatts: charger.highestWatts,
      replies: charger.replies,
      profiles: charger.profiles.all.map((profile) => profile.id),
      unsent: charger.line.queue.length,
      mishaps: charger.line.mishaps,
      upstreamCalls: charger.upstreamCalls,
    })),
  }),
};

(async () => {
  for await (const line of createInterface({ input: process.stdin })) {
    const command = JSON.parse(line);
    const named = { ...command, site: sites.get(command.site), charger: chargers.get(command.charger) };
    console.log(JSON.stringify((await commands[command.do](named)) ?? {}));
  }
  process.exit(0);
})();
