tool_sources += files(
  'comparison.c',
  'csv.c',
  'csv_numbers.c',
  'fit.c',
  'grading.c',
  'grid.c',
  'headings.c',
  'sheet.c',
)
