library_sources += files(
  'accelerator.c',
  'leap.c',
  'poly.c',
  'proof.c',
  'repeats.c',
  'rule.c',
  'sequence.c',
  'shadow.c',
  'shadow_leap.c',
  'shadow_step.c',
  'solve.c',
)
