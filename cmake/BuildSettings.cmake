if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# Modules link the static libraries too. Hidden symbols keep that from costing any inlining.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)

# The build folder has the shape of an installation, so programs find their data and modules the same way
# in both: in ../share/tilewright and ../lib/tilewright.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/tilewright)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/doc/tilewright)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/resources ${PROJECT_BINARY_DIR}/share/tilewright SYMBOLIC)
foreach(part README.md LICENSE docs)
    file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${part} ${PROJECT_BINARY_DIR}/share/doc/tilewright/${part} SYMBOLIC)
endforeach()

find_program(CCACHE_PROGRAM ccache)
if(CCACHE_PROGRAM AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # With a base folder, two checkouts share their cached compiles. Depend mode spares a run of the preprocessor.
    # The rest lets it cache with precompiled headers.
    set(CMAKE_CXX_COMPILER_LAUNCHER
        env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_DEPEND=1 CCACHE_SLOPPINESS=pch_defines,time_macros ${CCACHE_PROGRAM})
    add_compile_options($<$<CXX_COMPILER_ID:GNU>:-fpch-preprocess>
        "$<$<CXX_COMPILER_ID:Clang>:SHELL:-Xclang -fno-pch-timestamp>")
endif()

# Precompiles the common library headers, and those given. None is ours, so no edit rebuilds a whole target.
function(precompile_headers target)
    target_precompile_headers(${target} PRIVATE
        <algorithm> <chrono> <cmath> <filesystem> <fmt/format.h> <functional> <map> <memory> <mutex> <numeric>
        <optional> <set> <span> <stop_token> <string> <unordered_map> <unordered_set> <vector> ${ARGN})
endfunction()

# Compiles a target's sources as a few large files, so that headers are parsed, and templates instantiated, once for
# many. Each further argument is a regular expression for the paths of one group, and the rest make the last group.
# Private names must differ within a group. Call it after the last source has been added.
function(compile_in_groups target)
    if(NOT TILEWRIGHT_UNITY)
        precompile_headers(${target})
        return()
    endif()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources INCLUDE REGEX "\\.cpp$")
    foreach(source IN LISTS sources)
        cmake_path(ABSOLUTE_PATH source)
        cmake_path(RELATIVE_PATH source OUTPUT_VARIABLE path)
        set(group rest)
        foreach(pattern IN LISTS ARGN)
            if(path MATCHES "^(${pattern})")
                string(MAKE_C_IDENTIFIER ${pattern} group)
            endif()
        endforeach()
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
endfunction()

# For code that spends its time waiting for the user or in other libraries. Full optimisation would only slow the build.
function(optimise_lightly target)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()

# Further arguments go to install().
function(install_resources destination)
    install(DIRECTORY ${PROJECT_SOURCE_DIR}/resources/ DESTINATION ${destination} ${ARGN}
        PATTERN __pycache__ EXCLUDE PATTERN compose.py EXCLUDE)
endfunction()

# Our own code does without the aliases in compat/oldnames.h.
add_compile_definitions(TILEWRIGHT_NO_OLD_NAMES)

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wnon-virtual-dtor -Woverloaded-virtual)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC 12 reports an overlap inside "text" + std::string that cannot happen (GCC bug 105329).
    add_compile_options(-Wno-restrict)
endif()
if(MINGW)
    # A group of sources can have more sections than the usual object format holds. Threads get the stack of Linux.
    add_compile_options(-Wa,-mbig-obj)
    add_link_options(LINKER:--stack,8388608)
    add_compile_definitions(NOMINMAX WIN32_LEAN_AND_MEAN _USE_MATH_DEFINES)
endif()
# Designated initialisers leave members at their defaults on purpose.
add_compile_options(-Wno-missing-field-initializers)
if(TILEWRIGHT_WERROR)
    add_compile_options(-Werror)
endif()
if(TILEWRIGHT_SANITIZE)
    add_compile_options(-fsanitize=${TILEWRIGHT_SANITIZE} -fno-sanitize-recover=all -g1 -UNDEBUG)
    add_link_options(-fsanitize=${TILEWRIGHT_SANITIZE})
endif()
if(TILEWRIGHT_FUZZ)
    set(CMAKE_CXX_FLAGS_RELEASE "-O1")
endif()
