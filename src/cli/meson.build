cli_sources = files(
  'command.c',
  'commands/asm.c',
  'commands/check.c',
  'commands/compare.c',
  'commands/completion.c',
  'commands/debug.c',
  'commands/disasm.c',
  'commands/explain.c',
  'commands/godel.c',
  'commands/graph.c',
  'commands/help.c',
  'commands/machines.c',
  'commands/mark.c',
  'commands/playground.c',
  'commands/repl.c',
  'commands/run.c',
  'commands/test.c',
  'commands/trace.c',
  'commands/translate.c',
  'debugger/breakpoints.c',
  'debugger/dispatch.c',
  'debugger/places.c',
  'debugger/prompt.c',
  'debugger/registers.c',
  'debugger/session.c',
  'debugger/transitions.c',
  'debugger/verbs.c',
  'debugger/view.c',
  'download.c',
  'feedback.c',
  'files.c',
  'graphviz.c',
  'limits.c',
  'listing.c',
  'loading.c',
  'main.c',
  'options.c',
  'receiving.c',
  'request.c',
  'submission.c',
  'submissions.c',
  'tabulate.c',
  'terminal.c',
  'transcribe.c',
)

# Each optional library has a file that uses it, and one that says that it is missing.
libarchive = dependency('libarchive', version: '>=3.4', required: get_option('libarchive'))
optional_sources = files(libyaml.found() ? 'submitters.c' : 'submitters_none.c')
optional_libraries = []
if libarchive.found()
  # It is loaded when it is needed, and not linked; see libarchive.h.
  optional_sources += files('archive.c', 'libarchive.c')
  optional_libraries += declare_dependency(
    compile_args: '-DLIBARCHIVE_FOLDER="@0@"'.format(libarchive.get_variable('libdir')),
    dependencies: [
      libarchive.partial_dependency(compile_args: true, includes: true),
      cc.find_library('dl', required: false),
    ],
  )
else
  optional_sources += files('archive_none.c')
endif
