library_sources += files(
  'batch.c',
  'evaluate.c',
  'limits.c',
  'outcome.c',
  'run.c',
  'timeline.c',
  'trace.c',
  'typed.c',
)
