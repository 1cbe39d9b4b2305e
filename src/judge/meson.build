tool_sources += files(
  'comparison.c',
  'fit.c',
  'grading.c',
  'grid.c',
  'sheet.c',
)
