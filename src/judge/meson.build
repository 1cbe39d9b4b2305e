library_sources += files(
  'cases_file.c',
  'comparison.c',
  'csv.c',
  'csv_numbers.c',
  'fit.c',
  'grading.c',
  'grid.c',
  'headings.c',
  'proving.c',
  'remarks.c',
  'slip_patterns.c',
  'slips.c',
)
