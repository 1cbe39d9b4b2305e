library_sources += files(
  'poly.c',
  'recurrence.c',
  'sequence.c',
  'series.c',
)
