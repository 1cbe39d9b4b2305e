library_sources = files(
  'text/buffer.c',
  'text/diagnostics.c',
  'text/directives.c',
  'text/escape.c',
  'text/hash.c',
  'text/memory.c',
  'text/names.c',
  'text/number.c',
  'text/scanner.c',
  'text/source.c',
  'text/unicode.c',
  'core/builder.c',
  'core/cells.c',
  'core/configure.c',
  'core/emission.c',
  'core/engine.c',
  'core/flow.c',
  'core/generator.c',
  'core/inputs.c',
  'core/listing.c',
  'core/load.c',
  'core/machine.c',
  'core/map.c',
  'core/pairing.c',
  'core/profile.c',
  'core/program.c',
  'core/sprint.c',
  'core/state.c',
  'core/threaded.c',
  'core/traps.c',
  'core/value.c',
  'accel/accelerator.c',
  'accel/leap.c',
  'accel/outcome.c',
  'accel/poly.c',
  'accel/proof.c',
  'accel/repeats.c',
  'accel/rule.c',
  'accel/run.c',
  'accel/sequence.c',
  'accel/shadow.c',
  'accel/shadow_leap.c',
  'accel/shadow_step.c',
  'accel/solve.c',
  'tools/comparison.c',
  'tools/evaluate.c',
  'tools/fit.c',
  'tools/flowchart.c',
  'tools/godel.c',
  'tools/grading.c',
  'tools/grid.c',
  'tools/lint.c',
  'tools/lower/arithmetic.c',
  'tools/lower/copying.c',
  'tools/lower/counter.c',
  'tools/lower/instructions.c',
  'tools/lower/lower.c',
  'tools/lower/pairs.c',
  'tools/lower/reach.c',
  'tools/lower/survey.c',
  'tools/parallel.c',
  'tools/sheet.c',
  'tools/timeline.c',
  'tools/translate.c',
  'tools/typed.c',
  'api/building.c',
  'api/loading.c',
  'api/running.c',
)

# Everything but the command line. The program and the tests link to this directly.
internals = static_library(
  'rmkit-internals',
  library_sources,
  machine_sources,
  include_directories: [private_includes, machine_includes],
  dependencies: [gmp, system_libraries],
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
internals_dep = declare_dependency(
  link_with: internals,
  include_directories: private_includes,
  dependencies: [gmp, system_libraries],
)

shared_rmkit = shared_library(
  'rmkit',
  link_whole: internals,
  dependencies: [gmp, system_libraries],
  version: meson.project_version(),
  install: true,
)

# An archive shows every global name, hidden or not, and ours could clash with a user's. So the
# objects are joined into one, whose hidden names are then made local.
sealed = custom_target(
  input: internals.extract_all_objects(recursive: false),
  output: 'joined.o',
  command: [cc.cmd_array(), '-r', '-nostdlib', '-o', '@OUTPUT@', '@INPUT@'],
)
objcopy = find_program('objcopy', 'llvm-objcopy', required: false)
if objcopy.found() and host_machine.system() != 'darwin'
  sealed = custom_target(
    input: sealed,
    output: 'sealed.o',
    command: [objcopy, '--localize-hidden', '@INPUT@', '@OUTPUT@'],
  )
endif
static_rmkit = static_library('rmkit', sealed, pic: true, install: true)

install_headers('../include/rmkit/machine.h', '../include/rmkit/rmkit.h', subdir: 'rmkit')
import('pkgconfig').generate(
  shared_rmkit,
  description: 'Runs programs for abstract machines exactly, with loops in closed form',
  libraries: gmp,
  libraries_private: system_libraries,
)

rmkit_dep = declare_dependency(
  link_with: get_option('default_library') == 'static' ? static_rmkit : shared_rmkit,
  include_directories: public_includes,
  dependencies: [gmp, system_libraries],
)
meson.override_dependency('rmkit', rmkit_dep)
