// Values that fit a JSON Schema, drawn where they can be from what the installation really holds.
import fc from 'fast-check';

const AWKWARD_TEXT = [
  '',
  ' ',
  "'; --",
  '<b>',
  '=1+1',
  '%',
  '\\',
  '\0',
  '\ud800',
  '\r\n',
  '\u202e',
  '𝒳',
  'constructor',
  '__proto__',
];
const DECIMALS = ['1', '40', '60', '61.5', '62', '1.25', '1000000', '2000000', '5000000'];
const AWKWARD_DECIMALS = ['0', '-0', '-1', '0.000000000001', '999999999999999999', '999999999999999999.999999999999'];
const DATES = ['2026-09-14', '2026-09-15', '2026-09-16', '2026-09-17', '2026-10-30'];
const AWKWARD_DATES = [
  '0000-01-01',
  '0001-01-01',
  '1899-12-31',
  '1970-01-01',
  '2026-09-19',
  '2028-02-29',
  '2199-12-31',
  '9999-12-31',
];
const TIMES = ['T00:00:00Z', 'T08:00:00+01:00', 'T23:59:59.999-12:00', 'T00:00:00+23:59'];

/** Any of these may stand in for any part of a request. */
export const awkward = fc.constantFrom(
  ...[...AWKWARD_TEXT, ...AWKWARD_DECIMALS, ...AWKWARD_DATES, 'x'.repeat(3000), '1e999', '2026-02-30', '24:00'],
  ...[undefined, null, true, -1, 0, 0.5, 2 ** 31, 2 ** 53, 1e308, [], [null], [[]], {}, { toString: 1 }],
);

export const mostly = (usual, rare, weight = 7) =>
  fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 });

const among = (values) => fc.constantFrom(...values);
const date = mostly(among(DATES), among(AWKWARD_DATES));

/** fast-check cannot draw from a lookahead. Without it, a few values do not fit, which does no harm here. */
const matching = (pattern) => fc.stringMatching(new RegExp(pattern.replace(/\(\?[!=][^)]*\)/g, '')));

const FORMATS = {
  date,
  'date-time': fc.tuple(date, among(TIMES)).map((parts) => parts.join('')),
  email: fc.nat(999).map((number) => `user${number}@fuzz.example`),
  uuid: fc.uuid(),
};

/** `known(name)` gives the real values that a field of that name might hold, if there are any. */
export function valuesFor(document, known) {
  function fitting(schema, name) {
    if (schema.$ref) return fitting(document.components.schemas[schema.$ref.split('/').at(-1)], name);
    if ('const' in schema) return fc.constant(schema.const);
    if (schema.enum) return among(schema.enum);
    const options =
      schema.anyOf ?? schema.oneOf ?? (Array.isArray(schema.type) && schema.type.map((type) => ({ ...schema, type })));
    if (options) return fc.oneof(...options.map((option) => fitting(option, name)));
    return TYPES[schema.type]?.(schema, name) ?? fc.jsonValue({ maxDepth: 2 });
  }

  function text({ format, pattern, examples, minLength, maxLength = 30 }, name) {
    if (examples?.includes('100')) return mostly(among(DECIMALS), among(AWKWARD_DECIMALS));
    const free = fc.string({ minLength, maxLength: Math.min(maxLength, 30), unit: 'grapheme' });
    const madeUp = FORMATS[format] ?? (pattern ? matching(pattern) : mostly(free, among(AWKWARD_TEXT)));
    const real = known(name);
    return real?.length ? mostly(among(real), madeUp, 15) : madeUp;
  }

  function number({ minimum = 0, maximum = 1000 }) {
    return mostly(fc.integer({ min: minimum, max: Math.min(maximum, minimum + 10) }), fc.constant(maximum));
  }

  /** With every optional field filled, some rule between them would refuse nearly all. */
  function object({ properties = {}, required = [], additionalProperties, propertyNames }, name) {
    if (propertyNames) {
      return fc.dictionary(fitting(propertyNames, name), fitting(additionalProperties, name), { maxKeys: 2 });
    }
    const optional = Object.keys(properties).length - required.length;
    const fields = Object.entries(properties).map(([field, schema]) => {
      const value = fitting(schema, field);
      const isNeeded = required.includes(field) || field === 'preset';
      return [field, isNeeded ? value : mostly(fc.constant(undefined), value, Math.ceil((optional + 1) / 2))];
    });
    return fc.record(Object.fromEntries(fields), { noNullPrototype: true });
  }

  const TYPES = {
    string: text,
    integer: number,
    number,
    object,
    boolean: () => fc.boolean(),
    null: () => fc.constant(null),
    array: ({ items, minItems = 0 }, name) =>
      fc.array(fitting(items, name), { minLength: minItems, maxLength: minItems + 1 }),
  };
  return fitting;
}

/** The same value with one part of it, at any depth, made awkward. */
export function spoilt(values) {
  return fc.tuple(values, fc.nat(), awkward).map(([value, choice, part]) => {
    const holder = { value: structuredClone(value) };
    const places = placesIn(holder);
    const [parent, key] = places[choice % places.length];
    parent[key] = part;
    return holder.value;
  });
}

function placesIn(parent) {
  if (typeof parent !== 'object' || parent === null) return [];
  return Object.keys(parent)
    .filter((key) => parent[key] !== undefined || key === 'value')
    .flatMap((key) => [[parent, key], ...placesIn(parent[key])]);
}
