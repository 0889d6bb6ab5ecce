// An operator's OCPI platform: it sends Locations, Sessions and CDRs, and receives Locations and Tariffs. Every
// exchange, in either direction, is held against the official schemas.
const { randomUUID } = require('node:crypto');
const { createServer } = require('node:http');
const { check } = require('./contract.cjs');

const PARTY = { country_code: 'DE', party_id: 'MOC' };
const PAGE = 2;
const MODULES = [
  ['credentials', 'SENDER'], ['locations', 'SENDER'], ['sessions', 'SENDER'], ['cdrs', 'SENDER'],
  ['locations', 'RECEIVER'], ['tariffs', 'RECEIVER'],
];
const now = () => `${new Date().toISOString().slice(0, 19)}Z`;
const authorization = (token) => `Token ${Buffer.from(token).toString('base64')}`;

class Platform {
  own = { locations: new Map(), sessions: new Map(), cdrs: new Map() };
  received = { locations: new Map(), tariffs: new Map() };
  exchanges = new Set();
  faults = [];
  excused = [];
  registrations = 0;

  async listen(tokenA) {
    this.token = tokenA;
    const server = createServer((request, response) => this.#serve(request, response).catch((failure) => {
      // evac is killed in the middle of calls.
      if (failure.code !== 'ECONNRESET') {
        this.faults.push(failure.stack);
      }
      response.destroy();
    }));
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    this.url = `http://127.0.0.1:${server.address().port}`;
    return `${this.url}/versions`;
  }

  /** Calls evac. Some of the specification's examples break its own schemas, so an example's body is excused. */
  call(method, module, role, segments, body, isExample = false) {
    const { url } = this.endpoints.find((endpoint) => endpoint.identifier === module && endpoint.role === role);
    const call = { module, role, segments, method, body, isExample };
    return this.#fetch([url, ...segments.map(encodeURIComponent)].join('/'), call);
  }

  async #fetch(url, call) {
    const headers = new Headers({
      'Authorization': authorization(this.partnerToken),
      'Content-Type': 'application/json',
      'Connection': 'close',
      'X-Request-ID': randomUUID(),
      'X-Correlation-ID': randomUUID(),
    });
    const response = await fetch(url, { method: call.method, headers, body: JSON.stringify(call.body) });
    const answer = { status: response.status, headers: response.headers, body: await response.json() };
    this.#record('to evac', { ...call, headers, query: new URL(url).searchParams }, answer);
    return answer;
  }

  #record(direction, call, answer) {
    const label = `${direction} ${call.method} ${call.module}`;
    this.exchanges.add(label);
    for (const fault of check(call, answer)) {
      const list = call.isExample && fault.startsWith('the request') ? this.excused : this.faults;
      list.push(`${label}/${call.segments.join('/')}: ${fault}`);
    }
  }

  async #serve(request, response) {
    const url = new URL(request.url, this.url);
    const path = url.pathname.split('/').slice(1).map(decodeURIComponent);
    const [role, module, ...segments] = path[0] === 'versions' ? ['SENDER', ...path] : path;
    let text = '';
    for await (const chunk of request.setEncoding('utf8')) {
      text += chunk;
    }
    const call = {
      module, role, segments, method: request.method, query: url.searchParams,
      headers: new Headers(request.headers), body: text ? JSON.parse(text) : undefined,
    };
    const admitted = call.headers.get('Authorization') === authorization(this.token)
      && (this.registrations > 0 || ['versions', 'credentials'].includes(module));
    const { status = 200, data, headers } = admitted ? await this.#answer(call, url) : { status: 401 };
    const answer = {
      status,
      headers: new Headers({ ...headers, 'Content-Type': 'application/json' }),
      body: { data, status_code: status < 300 ? 1000 : 2000, timestamp: now() },
    };
    ['X-Request-ID', 'X-Correlation-ID'].forEach((name) => answer.headers.set(name, call.headers.get(name)));
    this.#record('from evac', call, answer);
    response.writeHead(status, Object.fromEntries(answer.headers)).end(JSON.stringify(answer.body));
  }

  #answer(call, url) {
    if (call.module === 'versions') {
      const endpoints = MODULES
        .map(([identifier, role]) => ({ identifier, role, url: `${this.url}/${role}/${identifier}` }));
      const version = '2.2.1';
      return { data: call.segments.length ? { version, endpoints } : [{ version, url: `${url}/${version}` }] };
    }
    if (call.module === 'credentials') {
      return this.#register(call.body);
    }
    return call.role === 'SENDER' ? this.#page(call, url) : this.#receive(call);
  }

  async #register({ token, url }) {
    if (this.registrations > 0) {
      return { status: 405 };
    }
    this.partnerToken = token;
    const get = async (at, segments) =>
      (await this.#fetch(at, { module: 'versions', segments, method: 'GET' })).body.data;
    const details = (await get(url, [])).find(({ version }) => version === '2.2.1');
    this.endpoints = (await get(details.url, ['2.2.1'])).endpoints;
    this.token = `c-${randomUUID()}`;
    this.registrations++;
    const roles = [{ role: 'CPO', ...PARTY, business_details: { name: 'Mock' } }];
    return { data: { token: this.token, url: `${this.url}/versions`, roles } };
  }

  #page({ module, query }, url) {
    const from = Date.parse(query.get('date_from') ?? '1970-01-01T00:00:00Z');
    const all = [...this.own[module].values()].filter((object) => Date.parse(object.last_updated) >= from);
    const offset = Number(query.get('offset') ?? 0);
    const next = new URL(url);
    next.searchParams.set('offset', offset + PAGE);
    const link = offset + PAGE < all.length ? { Link: `<${next}>; rel="next"` } : {};
    const headers = { 'X-Total-Count': all.length, 'X-Limit': PAGE, ...link };
    return { data: all.slice(offset, offset + PAGE), headers };
  }

  #receive({ module, method, segments: [, , id, uid, connectorId], body }) {
    const objects = this.received[module];
    if (method === 'DELETE') {
      return { status: objects.delete(id) ? 200 : 404 };
    }
    if (method === 'PUT' && uid === undefined) {
      objects.set(id, body);
      return {};
    }
    const evse = objects.get(id)?.evses?.find((each) => each.uid === uid);
    const target = connectorId ? evse?.connectors.find((each) => each.id === connectorId)
      : uid ? evse : objects.get(id);
    if (!target) {
      return { status: 404 };
    }
    Object.assign(target, body);
    return method === 'GET' ? { data: target } : {};
  }
}

module.exports = { Platform, PARTY, now };
