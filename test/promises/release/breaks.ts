// What in a later OpenAPI document would break a client that was written to an earlier one.
import { isDeepStrictEqual } from 'node:util';

export function breaksBetween(earlier, later) {
  const schemas = new SchemaComparison(earlier, later);
  return Object.entries(earlier.paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, was]) => {
      const is = later.paths[path]?.[method];
      const breaks = is ? operationBreaks(was, is, schemas) : ['the route is gone'];
      return breaks.map((what) => `${method.toUpperCase()} ${path}: ${what}`);
    }),
  );
}

const when = (condition, what) => (condition ? [what] : []);

function operationBreaks(was, is, schemas) {
  const admits = (operation, role) => operation['x-roles']?.includes(role) ?? true;
  return [
    ...when(was.operationId !== is.operationId, 'the operationId has changed'),
    ...(was['x-roles'] ?? ['anybody']).flatMap((role) => when(!admits(is, role), `it is closed to ${role}`)),
    ...schemas.breaks('input', asObject(was.parameters), asObject(is.parameters), 'parameters'),
    ...when(is.requestBody?.required && !was.requestBody?.required, 'body is newly required'),
    ...contentBreaks('input', was.requestBody, is.requestBody, 'body', schemas),
    ...Object.entries(was.responses).flatMap(([status, answer]) =>
      is.responses[status]
        ? contentBreaks('output', answer, is.responses[status], status, schemas)
        : [`the answer ${status} is gone`],
    ),
  ];
}

function asObject(parameters = []) {
  const nameOf = (parameter) => `${parameter.in}.${parameter.name}`;
  const properties = Object.fromEntries(parameters.map((parameter) => [nameOf(parameter), parameter.schema]));
  return { type: 'object', properties, required: parameters.filter(({ required }) => required).map(nameOf) };
}

function contentBreaks(way, was, is, place, schemas) {
  return Object.entries(was?.content ?? {}).flatMap(([type, { schema }]) =>
    is?.content?.[type]
      ? schemas.breaks(way, schema, is.content[type].schema, place)
      : [`${place} is no longer ${type}`],
  );
}

/** Input may only be loosened. Output may gain fields, values of an enum and kinds of object, and lose nothing. */
class SchemaComparison {
  private readonly underWay = new Set();

  constructor(
    private readonly earlier,
    private readonly later,
  ) {}

  breaks(way, was, is, place) {
    // A schema may contain itself.
    if (this.underWay.has(was)) return [];
    this.underWay.add(was);
    const [were, are] = [optionsOf(was, this.earlier), optionsOf(is, this.later)];
    const kept = were.filter(({ type }) => way === 'input' || type !== 'null');
    const newTypes = way === 'output' ? are.filter((option) => !were.some((old) => holds(old, option))) : [];
    const breaks = [
      ...kept.flatMap((option) => this.closestBreaks(way, option, are, place)),
      ...newTypes.map(({ type = 'anything' }) => `${place} may now be ${type}`),
      ...when(
        way === 'input' && 'default' in was && !isDeepStrictEqual(was.default, is.default),
        `${place} has another default`,
      ),
    ];
    this.underWay.delete(was);
    return breaks;
  }

  /** Against whichever of the later options it fits best. */
  private closestBreaks(way, was, options, place) {
    const tag = tagOf(was);
    const isSameType = (is) => (way === 'input' ? holds(is, was) : holds(was, is));
    const candidates = options.filter(
      (is) => isSameType(is) && (!tag || allows(is.properties?.[tag.field], tag.value)),
    );
    if (candidates.length === 0) return [`${place} can no longer be ${tag?.value ?? was.type}`];
    const within = tag ? `${place}(${tag.value})` : place;
    return candidates
      .map((is) => this.optionBreaks(way, was, is, within))
      .sort((one, other) => one.length - other.length)[0];
  }

  private optionBreaks(way, was, is, place) {
    const inner = (key, name) =>
      typeof was[key] === 'object' ? this.breaks(way, was[key], typeof is[key] === 'object' ? is[key] : {}, name) : [];
    return [
      ...(valuesOf(was) ?? []).flatMap((value) => when(!allows(is, value), `${place} can no longer be ${value}`)),
      ...(way === 'input'
        ? narrowings(was, is)
        : when(was.format && was.format !== is.format, 'has another format')
      ).map((what) => `${place} ${what}`),
      ...this.fieldBreaks(way, was, is, place),
      ...inner('items', `${place}[]`),
      ...inner('propertyNames', `${place}'s keys`),
      ...inner('additionalProperties', `${place}.*`),
    ];
  }

  private fieldBreaks(way, was, is, place) {
    const onlyIn = (one, other) => (one.required ?? []).filter((field) => !other.required?.includes(field));
    return [
      ...Object.entries(was.properties ?? {}).flatMap(([field, schema]) =>
        is.properties?.[field]
          ? this.breaks(way, schema, is.properties[field], `${place}.${field}`)
          : [`${place}.${field} is gone`],
      ),
      ...(way === 'input'
        ? onlyIn(is, was).map((field) => `${place}.${field} is newly required`)
        : onlyIn(was, is).flatMap((field) => when(is.properties?.[field], `${place}.${field} may now be missing`))),
    ];
  }
}

/** Each has a single type, or none. */
function optionsOf(schema, document) {
  if (schema.$ref) return optionsOf(document.components.schemas[schema.$ref.split('/').at(-1)], document);
  const options = schema.anyOf ?? schema.oneOf;
  if (options) return options.flatMap((option) => optionsOf(option, document));
  return [schema.type].flat().map((type) => ({ ...schema, type }));
}

/** The field that says which kind of object it is. */
function tagOf({ properties = {} }) {
  const field = Object.keys(properties).find((name) => 'const' in properties[name]);
  return field && { field, value: properties[field].const };
}

const holds = (wide, narrow) => [undefined, narrow.type, narrow.type === 'integer' && 'number'].includes(wide.type);
const valuesOf = (schema) => schema.enum ?? ('const' in schema ? [schema.const] : undefined);
const allows = (schema, value) => schema !== undefined && (valuesOf(schema)?.includes(value) ?? true);

function narrowings(was, is) {
  const changed = (keys, isNarrower) =>
    keys.filter((key) => key in is && (!(key in was) || isNarrower(was[key], is[key])));
  return [
    ...changed(['minimum', 'exclusiveMinimum', 'minLength', 'minItems'], (old, now) => now > old),
    ...changed(['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems'], (old, now) => now < old),
    ...changed(['pattern', 'format', 'multipleOf'], (old, now) => now !== old),
    ...when(valuesOf(is) && !valuesOf(was), 'enum'),
    ...when(is.additionalProperties === false && was.additionalProperties !== false, 'additionalProperties'),
  ].map((key) => `is narrowed by its ${key}`);
}
