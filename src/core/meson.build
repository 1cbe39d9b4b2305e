library_sources += files(
  'cells.c',
  'engine.c',
  'flow.c',
  'inputs.c',
  'profile.c',
  'state.c',
  'stepper.c',
  'threaded.c',
  'traps.c',
)
