library_sources += files(
  'blocks.c',
  'buffer.c',
  'diagnostics.c',
  'directives.c',
  'documents.c',
  'escape.c',
  'formula_evaluate.c',
  'formula_parse.c',
  'formula_split.c',
  'formula_tokens.c',
  'hash.c',
  'html.c',
  'markdown.c',
  'memory.c',
  'names.c',
  'number.c',
  'outline.c',
  'scanner.c',
  'source.c',
  'syntax.c',
  'syntax_places.c',
  'unicode.c',
  'writer.c',
)

# Each optional library has a file that uses it, and one that says that it is missing.
library_sources += [
  files(expat.found() ? 'parsers/xml.c' : 'parsers/xml_none.c'),
  files(libyaml.found() ? 'parsers/yaml.c' : 'parsers/yaml_none.c'),
]
