// Colours by shape alone, for all machines. What a program means is left to the C code.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';

const SHAPES: [RegExp, string][] = [
  [/^[\p{L}_][\p{L}\d_]*\s*:(?!=)/u, 'labelName'],
  [/^(?:[rx]-?\d+[+-]?|\[\s*\d+\s*\])(?!\w)/i, 'variableName'],
  [/^\d+/, 'number'],
  [/^(?:halt|do|end|then|else|goto|if|loop|while|call)\b/i, 'keyword'],
];

const colours = syntaxHighlighting(HighlightStyle.define([
  { tag: tags.comment, class: 'comment' },
  { tag: tags.meta, class: 'directive' },
  { tag: tags.labelName, class: 'label' },
  { tag: tags.keyword, class: 'keyword' },
  { tag: [tags.number, tags.variableName], class: 'operand' },
]));

/** `comments` are the signs that begin one. */
export function highlighting(comments: string[]): Extension {
  return [colours, StreamLanguage.define<null>({
    token(stream) {
      if (stream.eatSpace()) return null;
      if (comments.some((sign) => stream.match(sign))) {
        const isDirective = stream.match(/^\s*@\w/);
        stream.skipToEnd();
        return isDirective ? 'meta' : 'comment';
      }
      const shape = SHAPES.find(([pattern]) => stream.match(pattern));
      if (shape) return shape[1];
      const isFirstWord = /^\s*(\S+\s*[:.]\s*)?$/.test(stream.string.slice(0, stream.pos));
      if (stream.match(/^[\p{L}_][\p{L}\d_]*/u)) return isFirstWord ? 'keyword' : null;
      stream.next();
      return null;
    },
  })];
}
