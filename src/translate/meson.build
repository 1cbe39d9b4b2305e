tool_sources += files(
  'arithmetic.c',
  'copying.c',
  'counter.c',
  'godel.c',
  'instructions.c',
  'lower.c',
  'pairs.c',
  'reach.c',
  'survey.c',
  'translate.c',
)
