library_sources += files(
  'entries.c',
  'exercise.c',
  'points.c',
  'rule_keys.c',
  'rules.c',
  'sheet.c',
  'task_checks.c',
  'task_keys.c',
  'work_file.c',
)
