library_sources += files(
  'evaluate.c',
  'outcome.c',
  'parallel.c',
  'run.c',
  'timeline.c',
  'typed.c',
)
