// Reads the JSON Schemas of an OpenRPC document.

const SAMPLE_TEXTS = {
  "date-time": "2030-01-31T12:00:00Z",
  "zoned-date-time": "2030-01-31T12:00:00Z",
  "local-date-time": "2030-01-31T12:00:00",
  "local-time": "12:00:00",
  "year-month": "2030-01",
  "month-day": "--01-31",
  "zone-id": "UTC",
  "zone-offset": "Z",
  "iri-reference": "https://example.com/",
  date: "2030-01-31",
  time: "12:00:00Z",
  duration: "PT1M",
  period: "P1D",
  year: "2030",
  uuid: "00000000-0000-0000-0000-000000000000",
  email: "ada@example.com",
  "offset-time": "12:00:00Z",
  "time-zone": "UTC",
  "java-locale": "en_GB",
  "inet-address": "127.0.0.1",
  "inet-socket-address": "localhost:80",
  url: "https://example.com/",
  charset: "UTF-8",
};
// What the letters of a time's pattern stand for. Quoted text stands for itself.
const SAMPLE_FIELDS = {
  y: "2030", yy: "30", u: "2030", uu: "30", M: "01", MMM: "Jan", MMMM: "January", d: "31", E: "Thu",
  H: "12", h: "12", m: "00", s: "00", a: "PM", X: "Z", x: "+00", xx: "+0000", xxx: "+00:00", Z: "+0000", z: "UTC", V: "UTC",
};
const SAMPLE_ARRAYS = {
  "local-date-fields": [2030, 1, 31],
  "local-date-time-fields": [2030, 1, 31, 12, 0],
  "local-time-fields": [12, 0],
  "offset-time-fields": [12, 0, "Z"],
  "year-month-fields": [2030, 1],
  "month-day-fields": [1, 31],
};

// Below this a sample has only what is required, or a large model would be written out whole.
const DEEPEST_OPTIONAL = 4;

const RULE_WORDS = {
  minimum: "≥", exclusiveMinimum: ">", maximum: "≤", exclusiveMaximum: "<",
  minLength: "length ≥", maxLength: "length ≤", minItems: "items ≥", maxItems: "items ≤",
  minProperties: "entries ≥", maxProperties: "entries ≤", default: "default",
};

class Schemas {
  constructor(openRpc) {
    this.named = openRpc.components?.schemas ?? {};
  }

  /** One flat schema: references and allOf are merged in, and null is taken out as `nullable`. */
  flat(schema, seen = []) {
    const { $ref, allOf = [], ...own } = schema ?? {};
    const key = $ref?.split("/").pop();
    const parts = [...allOf];
    if (key && !seen.includes(key)) parts.push({ ...this.named[key], key });
    if (own.anyOf?.length === 2 && own.anyOf[1].type === "null") {
      parts.push({ ...own.anyOf[0], nullable: true });
      delete own.anyOf;
    }
    if (Array.isArray(own.type)) {
      const types = own.type.filter((type) => type !== "null");
      // The only strings that such a number has are NaN and the infinities.
      if (types.join() === "number,string") {
        types.pop();
        delete own.pattern;
      }
      const nullable = own.type.includes("null");
      Object.assign(own, types.length === 1 ? { type: types[0], nullable } : { type: undefined });
    }
    return [...parts.map((part) => this.flat(part, [...seen, key])), own].reduce((all, part) => ({
      ...all,
      ...part,
      properties: { ...all.properties, ...part.properties },
      required: [...(all.required ?? []), ...(part.required ?? [])],
    }), {});
  }

  label(schema) {
    const flat = this.flat(schema);
    return this.#bareLabel(flat) + (flat.nullable ? " | null" : "");
  }

  #bareLabel(flat) {
    if ("const" in flat) return JSON.stringify(flat.const);
    // A root that is also a variant has a second schema, which is the same class to a reader.
    if (flat.key) return (flat.title ?? flat.key).replace(/(?<=.)Itself$/, "");
    if (flat.title && flat.additionalProperties === false) return `{ ${flat.title} }`;
    const variants = flat.oneOf ?? flat.anyOf;
    if (variants) return variants.map((variant) => this.label(variant)).join(" | ");
    if (Array.isArray(flat.items)) return `[${flat.items.map((item) => this.label(untitled(item))).join(", ")}]`;
    if (flat.type === "array") return `array of ${this.#inner(flat.items)}`;
    if (flat.additionalProperties) return `map of ${this.#inner(flat.additionalProperties)}`;
    const format = flat.format ?? flat["x-format"] ?? flat["x-time-pattern"] ?? flat["x-unit"] ?? flat.contentEncoding;
    return (flat.type ?? "any") + (format ? ` (${format})` : "");
  }

  #inner(schema) {
    const label = this.label(schema);
    return label.includes(" | ") ? `(${label})` : label;
  }

  /** The JSON of a named type that is neither an object with members nor a choice. */
  form(schema) {
    const { key, title, ...flat } = this.flat(schema);
    const speaksForItself = "const" in flat || flat.enum || flat.oneOf || flat.anyOf || (flat.type === "object" && !isMap(flat));
    return key && !speaksForItself && this.#bareLabel(flat);
  }

  rules(schema) {
    const flat = this.flat(schema);
    const notBlank = flat.pattern === "\\S";
    const goesWithoutSaying = (word) =>
      (flat["x-format"] === "int32" && [-(2 ** 31), 2 ** 31 - 1].includes(flat[word])) ||
      (Array.isArray(flat.items) && word.endsWith("Items") && flat[word] === flat.items.length) ||
      (notBlank && word === "minLength" && flat[word] === 1);
    return [
      ...Object.keys(RULE_WORDS)
        .filter((word) => word in flat && !goesWithoutSaying(word))
        .map((word) => `${RULE_WORDS[word]} ${JSON.stringify(flat[word])}`),
      flat.pattern && (notBlank ? "not blank" : `matches ${flat.pattern}`),
      flat.uniqueItems && "unique",
      flat.readOnly && "computed",
      flat.writeOnly && "never sent back",
      ...(flat["x-constraints"] ?? []),
    ].filter(Boolean);
  }

  /** What stands under a type, past its lists and maps: members, variants or constants. */
  inside(schema, seen = []) {
    const flat = this.flat(schema);
    if (Array.isArray(flat.items)) {
      return { noun: "element", fields: flat.items.map((item, i) => ({ name: item.title ?? `${i}`, schema: untitled(item) })) };
    }
    const others = flat.additionalProperties?.["x-undeclared"] && flat.additionalProperties;
    const element = flat.items ?? (!others && flat.additionalProperties);
    if (element) return seen.includes(flat.key ?? {}) ? null : this.inside(element, [...seen, flat.key]);
    const variants = flat.oneOf ?? flat.anyOf;
    if (variants) return { noun: "variant", fields: variants.map((variant) => ({ schema: variant, example: this.#sample(variant, [], true) })) };
    if (flat.enum) {
      const described = new Map(Object.entries(flat["x-enum-descriptions"] ?? {}));
      const fields = flat.enum.map((value) => ({ schema: { const: value }, description: described.get(value) }));
      return { noun: "value", fields };
    }
    const fields = Object.entries(flat.properties).map(([name, member]) => ({
      name, schema: member, required: flat.required.includes(name),
    }));
    if (others) fields.push({ name: "any other", schema: others });
    return fields.length ? { noun: "member", fields } : null;
  }

  /** A value to start from: the example or default, else the plainest that fits. */
  sample(schema) {
    return this.#sample(schema, []) ?? null;
  }

  /** Undefined where a type would have to contain itself. */
  #sample(schema, seen, isVariant = false) {
    const flat = this.flat(schema);
    if (flat.examples?.length) return flat.examples[0];
    if ("default" in flat) return flat.default;
    if ("const" in flat) return flat.const;
    if (flat.enum) return flat.enum[0];
    const value = seen.includes(flat.key ?? {}) ? undefined : this.#madeUp(flat, [...seen, flat.key], isVariant);
    return value === undefined && flat.nullable ? null : value;
  }

  #madeUp(flat, path, isVariant) {
    const variants = flat.oneOf ?? flat.anyOf;
    if (variants) {
      // Made-up text seldom matches a pattern, and null shows nothing.
      const hasPattern = (variant) => Number("pattern" in this.flat(variant));
      let found;
      for (const variant of [...variants].sort((one, other) => hasPattern(one) - hasPattern(other))) {
        const value = this.#sample(variant, path, true);
        if (value !== undefined && value !== null) return value;
        if (value === null) found = null;
      }
      return found;
    }
    switch (flat.type) {
      case "object":
        return this.#sampleMembers(flat, path, isVariant);
      case "array": {
        if (flat["x-unit"] in SAMPLE_ARRAYS) return SAMPLE_ARRAYS[flat["x-unit"]];
        if (Array.isArray(flat.items)) {
          const items = flat.items.map((item) => this.#sample(item, path));
          return items.includes(undefined) ? undefined : items;
        }
        const item = this.#sample(flat.items, path) ?? null;
        return item === null ? [] : Array(Math.min(flat.minItems || 1, 10)).fill(item);
      }
      case "string":
        if (flat.contentEncoding) return "";
        if (flat["x-time-pattern"]) return sampleTime(flat["x-time-pattern"]);
        if (flat.pattern?.startsWith("^-?[0-9]+")) return "1";
        if (flat.pattern === "^(true|false)$") return "false";
        return SAMPLE_TEXTS[flat.format ?? flat["x-format"]]
          ?? "text".padEnd(Math.min(flat.minLength ?? 0, 200), "x").slice(0, flat.maxLength);
      case "integer":
      case "number":
        return sampleNumber(flat);
      case "boolean":
        return false;
      default:
        return null;
    }
  }

  /** A variant that requires nothing has only its optional members to show which it is. */
  #sampleMembers(flat, path, isVariant) {
    const showsAll = isVariant && !flat.required.length && path.length <= DEEPEST_OPTIONAL;
    const entries = [];
    for (const [name, member] of Object.entries(flat.properties)) {
      const required = flat.required.includes(name);
      if (member.readOnly || !(required || showsAll || member.examples || "const" in member)) continue;
      const value = this.#sample(member, path, isVariant && flat.additionalProperties === false);
      if (value === undefined && required) return undefined;
      if (value !== undefined) entries.push([name, value]);
    }
    const others = flat.additionalProperties;
    if (others && !others.readOnly && !flat.propertyNames && flat.maxProperties !== 0) {
      const value = this.#sample(others, path) ?? null;
      if (value !== null && !("key" in flat.properties)) entries.push(["key", value]);
    }
    return Object.fromEntries(entries);
  }

  /** The parameters of a method's first example, else samples of those that matter. */
  sampleParams(method) {
    const example = method.examples?.[0]?.params;
    if (!example?.length && !method.params.length && method["x-params"]) return this.sample(method["x-params"]) ?? {};
    const pairs = example?.length
      ? example.map(({ name, value }) => [name, value])
      : method.params
          .filter(({ required, schema }) => required || schema.examples || "default" in schema)
          .map(({ name, schema }) => [name, this.sample(schema)]);
    return Object.fromEntries(pairs);
  }
}

/** The title of a tuple's element is its name, and not that of its type. */
function untitled({ title, ...schema }) {
  return schema;
}

function isMap(flat) {
  return flat.additionalProperties && !flat.additionalProperties["x-undeclared"];
}

function sampleTime(pattern) {
  return pattern.replace(/'([^']*)'|([A-Za-z])\2*/g, (run, quoted, letter) =>
    quoted ?? SAMPLE_FIELDS[run] ?? SAMPLE_FIELDS[letter] ?? "0".repeat(run.length));
}

function sampleNumber({ minimum, maximum, exclusiveMinimum, exclusiveMaximum }) {
  const fits = (n) => !(n < minimum || n > maximum || n <= exclusiveMinimum || n >= exclusiveMaximum);
  const [low, high, above, below] = [minimum, maximum, exclusiveMinimum, exclusiveMaximum].map((limit) =>
    typeof limit === "number" ? limit : NaN);
  const candidates = [1, above + 1, below - 1, low > 1 ? low : high, low, (above + below) / 2];
  return candidates.find((n) => !Number.isNaN(n) && fits(n)) ?? 1;
}
