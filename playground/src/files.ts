// Files that come into the page, and go out of it.
import { LARGEST_TEXT } from './saved.js';

export const withExtension = (name: string, extension: string): string => name.replace(/(\.[^.]*)?$/, extension);

export function download(name: string, text: string): void {
  const link = Object.assign(document.createElement('a'), { download: name, href: URL.createObjectURL(new Blob([text])) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const wide = (first === 0xff && second === 0xfe) || (first && second === 0) ? 'utf-16le'
    : (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : undefined;
  try {
    return new TextDecoder(wide ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

export async function readText(file: File): Promise<string> {
  if (file.size > LARGEST_TEXT) throw new Error(`${file.name} is too large for this page, which takes up to 2 MB.`);
  const text = decode(new Uint8Array(await file.arrayBuffer()));
  if ([...text].some((sign) => sign < '\t')) {
    throw new Error(`${file.name} is not text. If it is bytecode, 'rmkit disasm' turns it into text.`);
  }
  return text.replace(/\r\n?/g, '\n');
}
