// A mock back office for evac's OCPI link. It answers each line of JSON on its input with another. A change that is
// `lost` is never pushed, and so can only be pulled.
const { readdirSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { createInterface } = require('node:readline');
const { cost } = require('./bill.cjs');
const { Platform, PARTY, now } = require('./platform.cjs');

const TIME_ZONE = 'Europe/Berlin';
const EXAMPLES = join(process.env.EVAC_SHARED, 'data/ocpi/examples');
const DRIVER = {
  cdr_token: { country_code: 'DE', party_id: 'EMP', uid: 'SECRETCARD', type: 'RFID', contract_id: 'DE-EMP-SECRETCARD' },
  auth_method: 'WHITELIST',
  authorization_reference: 'SECRETCARD-1',
};
const platform = new Platform();
const { locations, sessions, cdrs } = platform.own;
const tariffsAtStart = new Map();

const locationOf = (uid) => [...locations.values()].find(({ evses }) => evses.some((evse) => evse.uid === uid));

async function push(lost, method, module, ids, body) {
  const segments = ids.length ? [PARTY.country_code, PARTY.party_id, ...ids] : [];
  const answer = lost ? undefined : await platform.call(method, module, 'RECEIVER', segments, body);
  if (answer && answer.body.status_code !== 1000) {
    platform.faults.push(`${method} ${module}/${ids.join('/')} was refused: ${JSON.stringify(answer.body)}`);
  }
  return {};
}

/** The Tariff that evac's copy of an EVSE points to now. */
function tariffAt(uid) {
  const evse = [...platform.received.locations.values()].flatMap(({ evses }) => evses)
    .find((each) => each?.uid === uid);
  return (evse?.connectors[0].tariff_ids ?? [])
    .map((id) => platform.received.tariffs.get(id))
    .find((tariff) => tariff && !(Date.parse(tariff.end_date_time) <= Date.now())
      && !(Date.parse(tariff.start_date_time) > Date.now()));
}

function setStatus(uid, status, lost) {
  const location = locationOf(uid);
  const change = { status, last_updated: now() };
  Object.assign(location.evses.find((evse) => evse.uid === uid), change);
  location.last_updated = change.last_updated;
  return push(lost, 'PATCH', 'locations', [location.id, uid], change);
}

/** The energy flows evenly, in periods of an hour at most, and then the car parks. */
function periodsOf(start, end, kwh, parkedMinutes) {
  const charged = Date.parse(end) - parkedMinutes * 60_000;
  const period = (from, dimensions) => ({ start_date_time: new Date(from).toISOString(), dimensions });
  const whole = charged - Date.parse(start);
  const periods = [];
  for (let from = Date.parse(start); from < charged || !periods.length; from += 3_600_000) {
    const share = whole > 0 ? Math.min(3_600_000, charged - from) / whole : 1;
    periods.push(period(from, [{ type: 'ENERGY', volume: kwh * share }]));
  }
  const parked = period(charged, [{ type: 'PARKING_TIME', volume: parkedMinutes / 60 }]);
  return parkedMinutes ? [...periods, parked] : periods;
}

const commands = {
  listen: ({ token }) => platform.listen(token),

  location({ id, lat, uids, lost }) {
    const last_updated = now();
    const connectors = [{
      id: '1', standard: 'IEC_62196_T2_COMBO', format: 'CABLE', power_type: 'DC',
      max_voltage: 500, max_amperage: 100, last_updated,
    }];
    locations.set(id, {
      ...PARTY, id, publish: true, name: id, address: `${id} street 1`, city: 'Town', country: 'DEU',
      coordinates: { latitude: lat.toFixed(6), longitude: '13.400000' }, time_zone: TIME_ZONE, last_updated,
      evses: uids.map((uid) => ({ uid, status: 'AVAILABLE', connectors, last_updated })),
    });
    return push(lost, 'PUT', 'locations', [id], locations.get(id));
  },

  status: ({ uid, status, lost }) => setStatus(uid, status, lost),

  start({ id, uid, at = now(), lost }) {
    sessions.set(id, {
      ...PARTY, ...DRIVER, id, start_date_time: at, kwh: 0, location_id: locationOf(uid).id, evse_uid: uid,
      connector_id: '1', currency: 'EUR', status: 'ACTIVE', last_updated: now(),
    });
    tariffsAtStart.set(id, tariffAt(uid));
    return push(lost, 'PUT', 'sessions', [id], sessions.get(id)).then(() => at);
  },

  end({ id, kwh, at = now(), parkedMinutes = 0, lost }) {
    const session = sessions.get(id);
    const charging_periods = periodsOf(session.start_date_time, at, kwh, parkedMinutes);
    const change = { kwh, end_date_time: at, charging_periods, status: 'COMPLETED', last_updated: now() };
    Object.assign(session, change);
    return push(lost, 'PATCH', 'sessions', [id], change);
  },

  /** The CDR of a session that has ended, which may put its energy right, and need not name it. */
  cdr({ id, kwh, unnamed, lost }) {
    const session = sessions.get(id);
    const { start_date_time, end_date_time, evse_uid } = session;
    const { address, city, country, coordinates } = locationOf(evse_uid);
    const total_energy = kwh ?? session.kwh;
    cdrs.set(id, {
      ...PARTY, ...DRIVER, id: `cdr-${id}`, session_id: unnamed ? undefined : id, start_date_time, end_date_time,
      cdr_location: {
        id: session.location_id, address, city, country, coordinates, evse_uid, evse_id: `DE*MOC*E${evse_uid}`,
        connector_id: '1', connector_standard: 'IEC_62196_T2_COMBO', connector_format: 'CABLE',
        connector_power_type: 'DC',
      },
      charging_periods: kwh ? periodsOf(start_date_time, end_date_time, kwh, 0) : session.charging_periods,
      currency: 'EUR', total_cost: { excl_vat: 0 }, total_energy,
      total_time: (Date.parse(end_date_time) - Date.parse(start_date_time)) / 3_600_000, last_updated: now(),
    });
    return push(lost, 'POST', 'cdrs', [], cdrs.get(id));
  },

  /** What 10 kWh in no time would cost at an EVSE, at one fixed hour; 0 while it has no Tariff. */
  quote({ uid }) {
    const at = '2026-06-01T10:00:00Z';
    const cdr = { start_date_time: at, end_date_time: at, charging_periods: periodsOf(at, at, 10, 0) };
    return tariffAt(uid) ? cost(tariffAt(uid), cdr, TIME_ZONE) : 0;
  },

  /** By the Tariff that this back office had when the session started. */
  bill: ({ id }) => cost(tariffsAtStart.get(id), cdrs.get(id), TIME_ZONE),

  /** Reads back what evac holds, and pulls what it publishes. Returns OCPI's status codes. */
  async read({ location, session }) {
    const answers = await Promise.all([
      platform.call('GET', 'locations', 'RECEIVER', [PARTY.country_code, PARTY.party_id, location]),
      platform.call('GET', 'sessions', 'RECEIVER', [PARTY.country_code, PARTY.party_id, session]),
      ...platform.endpoints.filter(({ role }) => role === 'SENDER')
        .map(({ identifier }) => platform.call('GET', identifier, 'SENDER', [])),
    ]);
    return { codes: answers.map(({ body }) => body.status_code) };
  },

  /** Pushes every example of a Location, a Session or a CDR, whole ones first. Returns their status codes by file. */
  async examples() {
    const patched = {
      location_put_example_add_evse: ['PUT', 'locations', 'BE/BEC/LOC1/3256'],
      location_patch_example_location: ['PATCH', 'locations', 'BE/BEC/LOC1'],
      location_patch_example_status: ['PATCH', 'locations', 'BE/BEC/LOC1/3256'],
      location_patch_example_tariff: ['PATCH', 'locations', 'BE/BEC/LOC1/3256/1'],
      location_patch_example_remove_evse: ['PATCH', 'locations', 'BE/BEC/LOC1/3257'],
      session_patch_example_total_cost: ['PATCH', 'sessions', 'NL/STK/101'],
      session_patch_example_charging_period: ['PATCH', 'sessions', 'NL/STK/101'],
    };
    const whole = ['location', 'session', 'cdr'].flatMap((kind) => readdirSync(EXAMPLES)
      .filter((file) => file.startsWith(`${kind}_example`)).map((file) => file.replace('.json', '')));
    const codes = {};
    for (const name of [...whole, ...Object.keys(patched)]) {
      const body = JSON.parse(readFileSync(join(EXAMPLES, `${name}.json`), 'utf8'));
      const [method, module, path] = patched[name] ?? (name.startsWith('cdr') ? ['POST', 'cdrs']
        : ['PUT', `${name.split('_')[0]}s`, `${body.country_code}/${body.party_id}/${body.id}`]);
      const answer = await platform.call(method, module, 'RECEIVER', path?.split('/') ?? [], body, true);
      codes[name] = answer.body.status_code;
    }
    return codes;
  },

  report: () => ({
    faults: platform.faults,
    excused: platform.excused,
    registrations: platform.registrations,
    exchanges: [...platform.exchanges],
    tokens: [platform.token, platform.partnerToken],
  }),
};

(async () => {
  for await (const line of createInterface({ input: process.stdin })) {
    const command = JSON.parse(line);
    console.log(JSON.stringify(await commands[command.do](command)));
  }
  process.exit(0);
})();
