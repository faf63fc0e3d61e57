import fs from 'node:fs';
import fc from 'fast-check';
import { awkward, mostly, spoilt } from './values.js';

/** With no bytes, the example of whichever kind of table the route is given. */
const upload = mostly(
  fc.constant({ name: 'example.csv' }),
  fc.record({ name: fc.constantFrom('a.csv', 'a.xlsx', 'a.pdf', 'a.txt', '"\\é.txt', ''), bytes: fc.uint8Array() }),
  1,
);

function exampleOf(kind) {
  const name = fs.readdirSync('examples/tables').find((each) => each === `${textOf(kind)}.csv`) ?? 'rasts.csv';
  return fs.readFileSync(`examples/tables/${name}`);
}

export function operationsIn({ paths }) {
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ ...operation, path, method: method.toUpperCase() })),
  );
}

/** Of every eight, about four fit the schema, three are spoilt in one place, and one is junk. */
export function requestsFor({ path, parameters, requestBody, 'x-roles': roles }, fitting, users) {
  const schemaOf = (place) => {
    const its = parameters.filter((parameter) => parameter.in === place);
    const properties = Object.fromEntries(its.map(({ name, schema }) => [name, schema]));
    return { type: 'object', properties, required: its.filter(({ required }) => required).map(({ name }) => name) };
  };
  const params = Object.entries(schemaOf('path').properties).map(([name, schema]) => {
    const parts = path.split('/');
    return [name, fitting(schema, parts[parts.indexOf(`{${name}}`) - 1])];
  });
  const json = requestBody?.content['application/json'];
  const valid = {
    params: fc.record(Object.fromEntries(params)),
    query: fitting(schemaOf('query')),
    ...(json && { body: fitting(json.schema) }),
  };
  const junk = {
    ...valid,
    ...(json
      ? { body: fc.oneof(fc.jsonValue(), fc.uint8Array().map(Buffer.from)) }
      : { query: fc.dictionary(fc.string(), awkward) }),
  };
  const everyone = Object.keys(users);
  const allowed = everyone.filter((who) => roles?.includes(users[who].user?.role) ?? true);
  return fc.noBias(
    fc.record({
      who: mostly(fc.constantFrom(...allowed), fc.constantFrom(...everyone)),
      input: fc.oneof(
        { arbitrary: fc.record(valid), weight: 4 },
        { arbitrary: spoilt(fc.record(valid)), weight: 3 },
        { arbitrary: fc.record(junk), weight: 1 },
      ),
      file: requestBody && !json ? upload : fc.constant(undefined),
      key: fc.option(fc.uuid(), { freq: 2, nil: undefined }),
    }),
  );
}

const textOf = (value) => (typeof value === 'string' ? value.toWellFormed() : (JSON.stringify(value) ?? ''));

/** The arguments of `Client.send`. */
export function onTheWire({ method, path }, { input, file, key }) {
  const { params, query, body } = input ?? {};
  const filled = path.replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(textOf(params?.[name])));
  const pairs = Object.entries(query ?? {}).flatMap(([name, value]) =>
    value === undefined ? [] : [value].flat().map((item) => [name, textOf(item)]),
  );
  const form = file && new FormData();
  form?.set('file', new File([file.bytes ?? exampleOf(params?.kind)], file.name));
  return [method, `${filled}?${new URLSearchParams(pairs)}`, form ?? body, key ? { 'idempotency-key': key } : {}];
}
