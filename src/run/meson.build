library_sources += files(
  'alternatives.c',
  'batch.c',
  'cycles.c',
  'evaluate.c',
  'limits.c',
  'on_tapes.c',
  'outcome.c',
  'run.c',
  'timeline.c',
  'trace.c',
  'transitions.c',
  'typed.c',
)
