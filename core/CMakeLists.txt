add_library(tilewright_core STATIC
    analysis.cpp
    countrules.cpp
    distances.cpp
    example.cpp
    game.cpp
    generator.cpp
    geometry.cpp
    level.cpp
    method.cpp
    outsideprogram.cpp
    parameter.cpp
    project.cpp
    random.cpp
    registry.cpp
    samplestatistics.cpp
    scripts/scriptmethod.cpp
    sprite.cpp
    target.cpp
    text.cpp
    training.cpp
    turnmodel.cpp
    threadpool.cpp
    genres/frame.cpp
    genres/genre.cpp
    genres/projection.cpp
    genres/walking.cpp
    pipeline/candidates.cpp
    pipeline/diagnosis.cpp
    pipeline/localsearch.cpp
    pipeline/mutator.cpp
    pipeline/nearby.cpp
    pipeline/pack.cpp
    pipeline/pipeline.cpp
    pipeline/ranking.cpp
    pipeline/repair.cpp
    pipeline/repairsearch.cpp
    pipeline/restrictions.cpp
    pipeline/selection.cpp
    pipeline/suggestion.cpp
    pipeline/variety.cpp
    ../compat/oldflags.cpp
    ../compat/oldformats.cpp
    ../compat/oldnames.cpp
)
if(WIN32)
    set(platform platform/windows)
else()
    set(platform platform/posix)
endif()
foreach(folder ${platform} craft packs formats io genres/boards genres/puzzle genres/rooms genres/sidescroller)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    target_sources(tilewright_core PRIVATE ${sources})
endforeach()
target_include_directories(tilewright_core
    PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<INSTALL_INTERFACE:include/tilewright>)
target_compile_features(tilewright_core INTERFACE cxx_std_20)
target_link_libraries(tilewright_core
    PUBLIC fmt::fmt Threads::Threads
    PRIVATE Qt6::Core nlohmann_json::nlohmann_json yaml-cpp ZLIB::ZLIB zstd::libzstd_shared ${CMAKE_DL_LIBS}
)
target_compile_definitions(tilewright_core PRIVATE TILEWRIGHT_VERSION="${PROJECT_VERSION}")

# Only LDtk's rules with Perlin noise need it. Without it they are applied without their noise, and say so.
find_library(NOISE_LIBRARY noise)
find_path(NOISE_HEADERS libnoise/noisegen.h)
if(NOISE_LIBRARY AND NOISE_HEADERS)
    # CMake also finds the system's copy, which conda's compiler does not see.
    include(CheckIncludeFileCXX)
    set(CMAKE_REQUIRED_INCLUDES ${NOISE_HEADERS})
    check_include_file_cxx(libnoise/noisegen.h NOISE_COMPILES)
endif()
if(NOISE_COMPILES)
    target_include_directories(tilewright_core SYSTEM PRIVATE ${NOISE_HEADERS})
    target_link_libraries(tilewright_core PRIVATE ${NOISE_LIBRARY})
    target_compile_definitions(tilewright_core PRIVATE TILEWRIGHT_NOISE=1)
else()
    target_compile_definitions(tilewright_core PRIVATE TILEWRIGHT_NOISE=0)
endif()
compile_in_groups(tilewright_core platform "formats|io" "craft|packs" formats/ldtk formats/maps formats/tiled)
