tool_sources += files(
  'flowchart.c',
  'json.c',
)
