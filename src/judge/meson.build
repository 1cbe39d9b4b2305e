library_sources += files(
  'comparison.c',
  'csv.c',
  'csv_numbers.c',
  'fit.c',
  'grading.c',
  'grid.c',
  'headings.c',
  'proving.c',
  'remarks.c',
  'sheet.c',
  'slip_patterns.c',
  'slips.c',
)
