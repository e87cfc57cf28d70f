# Builds the two libraries that come without a CMake project, from their unpacked sources in SOURCES.
cmake_minimum_required(VERSION 3.25)
project(Libraries LANGUAGES CXX)

file(GLOB sources ${SOURCES}/cadical/src/*.cpp)
# These are its two programs, and their signal handlers.
list(FILTER sources EXCLUDE REGEX "/(cadical|mobical|signal)\\.cpp$")
add_library(cadical STATIC ${sources})
target_compile_definitions(cadical PRIVATE NBUILD NUNLOCKED QUIET)
target_precompile_headers(cadical PRIVATE ${SOURCES}/cadical/src/internal.hpp)
install(TARGETS cadical)
install(FILES ${SOURCES}/cadical/src/cadical.hpp DESTINATION include)

# A DLL, so that a user can replace it, as the LGPL asks.
add_library(noise SHARED ${SOURCES}/libnoise/noise/src/noisegen.cpp)
install(TARGETS noise)
install(DIRECTORY ${SOURCES}/libnoise/noise/src/ DESTINATION include/libnoise FILES_MATCHING PATTERN *.h)
