library_sources = []
foreach folder : [
  'text', 'program', 'core', 'tape', 'load', 'algebra', 'accel', 'run', 'translate', 'explain', 'judge', 'course',
  'report', 'service', 'api',
]
  subdir(folder)
endforeach

# What librmkit is made of. The program and the tests link to it directly.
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
