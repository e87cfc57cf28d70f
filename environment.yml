# All that Tilewright needs to be built and tested on any Linux, from conda-forge. packaging/bootstrap.sh uses it.
name: tilewright
channels:
  - conda-forge
  - nodefaults
dependencies:
  - binutils
  - ccache
  - cmake >=3.25
  - gcc
  - gxx
  - ninja
  # Qt's CMake package asks for OpenGL's headers.
  - libgl-devel
  # The programs then run with glibc 2.28 or later.
  - sysroot_linux-64 =2.28
  - cadical
  - cli11
  - eigen
  - fmt
  - fonts-conda-forge
  - libtorch =*=cpu*
  - nlohmann_json
  - qt6-main
  - yaml-cpp
  - zlib
  - zstd
  # For the tests and the Python package.
  - clang-format =19
  - jsonschema
  - pip
  - python >=3.11
