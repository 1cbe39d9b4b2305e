project(
  'rmkit',
  'c',
  version: '1.2.0',
  license: 'MIT',
  meson_version: '>=0.61',
  default_options: ['c_std=c11', 'buildtype=release', 'b_ndebug=if-release', 'warning_level=3'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_XOPEN_SOURCE=700',
  '-D_DARWIN_C_SOURCE',
  '-DRMKIT_VERSION="@0@"'.format(meson.project_version()),
  cc.get_supported_arguments(
    '-Wconversion',
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wvla',
    # Fields that an initialiser leaves out are meant to be zero.
    '-Wno-missing-braces',
    '-Wno-missing-field-initializers',
  ),
  language: 'c',
)

gmp = dependency('gmp', required: false)
if not gmp.found()
  gmp = cc.find_library('gmp', has_headers: 'gmp.h')
endif
expat = dependency('expat', required: get_option('expat'))
libyaml = dependency('yaml-0.1', required: get_option('libyaml'))
system_libraries = [dependency('iconv'), dependency('threads'), cc.find_library('m', required: false), expat, libyaml]
public_includes = include_directories('include')
private_includes = include_directories('src', 'include')

subdir('machines')
subdir('src')

if get_option('cli')
  subdir('src/cli')
  rmkit = executable(
    'rmkit',
    cli_sources,
    optional_sources,
    dependencies: [internals_dep, dependency('libedit'), optional_libraries],
    install: true,
  )
  subdir('src/cli/completions')
  subdir('docs')
  install_subdir('examples', install_dir: get_option('datadir') / 'rmkit')
endif
if get_option('playground')
  subdir('playground')
endif
if get_option('cli') and not meson.is_subproject()
  subdir('tests')
endif
