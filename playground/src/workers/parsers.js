// Parses XML and YAML for the C code, which has expat and libyaml for that elsewhere. The events are those of
// playground/engine/host/parsers.c.
import { SaxesParser } from 'saxes';
import { isAlias, isMap, isScalar, isSeq, parseDocument } from 'yaml';

/** @typedef {[event: string, place: number, text?: string]} Event the place is an index into the text */

/** @param {string} text */
function parseXml(text) {
  /** @type {Event[]} */
  const events = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    const start = text.lastIndexOf('<', parser.position - 1);
    events.push(['element', start, name]);
    for (const [key, value] of Object.entries(attributes)) {
      events.push(['element', start, `@${key}`], ['text', 0, value], ['close', parser.position]);
    }
  });
  parser.on('closetag', () => events.push(['close', parser.position]));
  parser.on('text', (content) => events.push(['text', 0, content]));
  parser.on('cdata', (content) => events.push(['text', 0, content]));
  parser.on('doctype', () => parser.fail('a DOCTYPE is not read'));
  try {
    parser.write(text).close();
  } catch (error) {
    events.push(['error', parser.position, /** @type {Error} */ (error).message.replace(/^\d+:\d+: |\.$/g, '')]);
  }
  return events;
}

/**
 * @param {unknown} node
 * @param {number} near the place of a node that is missing, as the value in {R} is
 * @param {Event[]} events
 */
function walkYaml(node, near, events) {
  if (isAlias(node)) {
    events.push(['alias', node.range?.[0] ?? near, node.source]);
    return;
  }
  if (!isScalar(node) && !isMap(node) && !isSeq(node)) {
    events.push(['plain', near], ['close', near]);
    return;
  }
  const [start, end] = node.range ?? [near, near];
  if (isScalar(node)) events.push([node.type === 'PLAIN' ? 'plain' : 'quoted', start], ['text', 0, node.source ?? '']);
  else events.push([isMap(node) ? 'map' : 'list', start]);
  if (node.anchor) events.push(['anchor', start, node.anchor]);
  const children = isMap(node) ? node.items.flatMap(({ key, value }) => [key, value]) : isSeq(node) ? node.items : [];
  children.forEach((child) => walkYaml(child, start, events));
  events.push(['close', end]);
}

/** @param {string} text */
function parseYaml(text) {
  /** @type {Event[]} */
  const events = [];
  const { contents, errors } = parseDocument(text, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false });
  // The parser gives this error for a key such as [0, 1] below a value in braces, and yet reads both rightly.
  const error = errors.find(({ code }) => code !== 'IMPOSSIBLE');
  if (error) events.push(['error', error.pos[0], error.message]);
  else if (contents) walkYaml(contents, 0, events);
  return events;
}

/**
 * For each index into the text, and for its end, the offset in UTF-8.
 * @param {string} text
 */
function offsetsIn(text) {
  const offsets = new Uint32Array(text.length + 1);
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    const isHalfOfPair = unit >= 0xd800 && unit < 0xe000;
    offsets[i + 1] = offsets[i] + (unit < 0x80 ? 1 : unit < 0x800 || isHalfOfPair ? 2 : 3);
  }
  return offsets;
}

/**
 * The functions that the engine imports as "host".
 * @param {() => ArrayBuffer} memory of the engine, which moves as it grows
 */
export function hostFor(memory) {
  let answer = new Uint8Array();
  return {
    /** @type {(isXml: number, address: number, length: number) => number} */
    parse(isXml, address, length) {
      const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(new Uint8Array(memory(), address, length));
      const offsets = offsetsIn(text);
      const events = (isXml ? parseXml : parseYaml)(text).map(([event, place, content = '']) =>
        `${event}\0${offsets[Math.min(place, text.length)]}\0${content.replaceAll('\0', '')}\0`);
      answer = new TextEncoder().encode(events.join(''));
      return answer.length;
    },
    /** @param {number} address */
    fetch(address) {
      new Uint8Array(memory()).set(answer, address);
    },
  };
}
