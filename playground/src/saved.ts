// Version 1 of the form in which work is saved and shared. Later versions must go on reading it.
import { pack, unpack } from './packing.js';
import type { Program } from './protocol.js';

export interface Saved { programs: Program[]; current: string }

const PREFIX = '#v1=';
const LONGEST_LINK = 100_000;
export const LARGEST_TEXT = 2_000_000;

/** Takes only the known fields, and only as text. */
export function parseSaved(json: string): Saved {
  const text = (value: unknown): string => {
    if (typeof value !== 'string') throw new TypeError('not text');
    return value;
  };
  const { programs, current } = JSON.parse(json) as { programs: Record<string, unknown>[]; current: unknown };
  return {
    programs: programs.map(({ name, text: source, inputs, machine, exercise }) => ({
      name: text(name), text: text(source), inputs: text(inputs), machine: text(machine), exercise: text(exercise ?? ''),
    })),
    current: text(current),
  };
}

export async function fragmentOf(saved: Saved): Promise<string> {
  const json = JSON.stringify(saved);
  const fragment = PREFIX + await pack(json);
  if (fragment.length > LONGEST_LINK || new Blob([json]).size > LARGEST_TEXT) {
    throw new Error('These programs are too large for a link. Download the source and send that.');
  }
  return fragment;
}

export async function readFragment(fragment: string): Promise<Saved> {
  const refusal = (cause: string): Error => new Error(`This link ${cause}, so it was not opened. Your work is as it was.`);
  if (!fragment.startsWith(PREFIX)) throw refusal(/^#v\d+=/.test(fragment) ? 'is from a later version of rmkit' : 'is damaged');
  if (fragment.length > LONGEST_LINK) throw refusal('is too large');
  try {
    return parseSaved(await (await unpack(fragment.slice(PREFIX.length), LARGEST_TEXT)).text());
  } catch (error) {
    throw refusal(error instanceof RangeError ? 'is too large' : 'is damaged');
  }
}
