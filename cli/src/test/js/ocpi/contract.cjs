// Holds one HTTP exchange against the operation that OCPI's own OpenAPI files define for it.
const { readdirSync, readFileSync } = require('node:fs');
const { join, posix } = require('node:path');
const Ajv = require('ajv/dist/2020');
const addFormats = require('ajv-formats');
const { parse } = require('yaml');

const ROOT = join(process.env.EVAC_SHARED, 'data/ocpi/openapi');
const BASE = 'https://ocpi.invalid/';
const ajv = addFormats(new Ajv({ strict: false, logger: false, allErrors: true }));
const documents = new Map();

function load(folder) {
  for (const entry of readdirSync(join(ROOT, folder), { withFileTypes: true })) {
    const name = posix.join(folder, entry.name);
    if (entry.isDirectory()) {
      load(name);
    } else {
      documents.set(name, parse(readFileSync(join(ROOT, name), 'utf8')));
      ajv.addSchema(documents.get(name), BASE + name, undefined, false);
    }
  }
}
load('.');

/** The node at some keys below a place, with its own place once references are followed. */
function below(place, ...keys) {
  let { file, path } = place;
  let node = path.reduce((parent, key) => parent[key], documents.get(file));
  for (const key of keys) {
    node = node?.[key];
    path = [...path, key];
    if (node?.$ref) {
      const [target, pointer] = node.$ref.split('#');
      const start = { file: target ? posix.join(posix.dirname(file), target) : file, path: [] };
      ({ file, path, node } = below(start, ...pointer.split('/').slice(1)));
    }
  }
  return { file, path, node };
}

function faultsOf(what, schema, value) {
  const pointer = schema.path.map((key) => encodeURIComponent(String(key).replaceAll('/', '~1'))).join('/');
  const validate = ajv.getSchema(`${BASE}${schema.file}#/${pointer}`);
  const typed = schema.node.type === 'integer' && /^\d+$/.test(value) ? Number(value) : value;
  return validate(typed) ? [] : [`${what}: ${ajv.errorsText(validate.errors)}`];
}

function faultsOfValue(what, definition, value) {
  if (value === undefined || value === null) {
    return definition.node.required ? [`${what} is missing`] : [];
  }
  return faultsOf(what, below(definition, 'schema'), value);
}

function faultsOfBody(what, definition, body) {
  const schema = below(definition, 'content', 'application/json', 'schema');
  return schema.node ? faultsOf(what, schema, body) : [];
}

/** `role` is that of the side that was called, and `segments` is the path below its module's URL. */
function check({ module, role, segments, method, query, headers, body }, answer) {
  const symmetric = ['versions', 'credentials'].includes(module);
  const file = `modules/${module}/${symmetric ? '' : `${role.toLowerCase()}-`}interface.yaml`;
  const template = Object.keys(documents.get(file).paths)
    .find((path) => path.split('/').length === segments.length + 2);
  const operation = below({ file, path: [] }, 'paths', template, method.toLowerCase());
  if (!operation.node) {
    return ['OCPI has no such operation'];
  }
  const inPath = (name) => segments[template.split('/').indexOf(`{${name}}`) - 2];
  const faults = (operation.node.parameters ?? []).flatMap((_, index) => {
    const parameter = below(operation, 'parameters', index);
    const { name, in: where } = parameter.node;
    const value = where === 'header' ? headers.get(name) : where === 'query' ? query.get(name) : inPath(name);
    return faultsOfValue(name, parameter, value);
  });
  faults.push(...faultsOfBody('the request', below(operation, 'requestBody'), body));
  const response = below(operation, 'responses', String(answer.status));
  if (!response.node) {
    return [...faults, `OCPI has no answer ${answer.status}`];
  }
  for (const name of Object.keys(response.node.headers ?? {})) {
    faults.push(...faultsOfValue(name, below(response, 'headers', name), answer.headers.get(name)));
  }
  for (const name of ['X-Request-ID', 'X-Correlation-ID'].filter((id) => headers.get(id) !== answer.headers.get(id))) {
    faults.push(`${name} is not the request's`);
  }
  return [...faults, ...faultsOfBody('the answer', response, answer.body)];
}

module.exports = { check };
