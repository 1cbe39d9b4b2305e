library_sources += files(
  'case_text.c',
  'comparison_conclusion.c',
  'comparison_page.c',
  'comparison_report.c',
  'description_report.c',
  'flowchart.c',
  'graph.c',
  'json.c',
  'marks.c',
  'marks_json.c',
  'marks_junit.c',
  'marks_table.c',
  'marks_tap.c',
  'page.c',
  'run_report.c',
  'scope.c',
  'state_diagram.c',
  'table.c',
  'trace_page.c',
  'trace_table.c',
  'transition_report.c',
  'typeset.c',
)

embed = executable('embed', 'pages/embed.c', native: true)
library_sources += custom_target(
  input: [
    'pages/compare.html', 'pages/compare.js', 'pages/page.css', 'pages/trace.html', 'pages/trace.js',
    'pages/views/chart.js', 'pages/views/listing.js', 'pages/views/page.js', 'pages/views/plot.js',
    'pages/views/registers.js', 'pages/views/scales.js', 'pages/views/tape.js',
  ],
  output: 'embedded_pages.c',
  command: [embed, '@INPUT@'],
  capture: true,
)
