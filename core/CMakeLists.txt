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
    craft/craft.cpp
    craft/difficulty.cpp
    craft/smoothing.cpp
    craft/tidying.cpp
    formats/csvformat.cpp
    formats/exporting.cpp
    formats/foreign/foreignfile.cpp
    formats/foreign/guessing.cpp
    formats/foreign/importing.cpp
    formats/foreign/tilechoices.cpp
    formats/foreign/vglc.cpp
    formats/jsonlinesformat.cpp
    formats/jsontext.cpp
    formats/ldtk/ldtkformat.cpp
    formats/ldtk/ldtkreader.cpp
    formats/ldtk/ldtkwriter.cpp
    formats/levelformat.cpp
    formats/projectfile.cpp
    formats/rows.cpp
    formats/textblocks.cpp
    formats/textformat.cpp
    formats/tiled/layerdata.cpp
    formats/tiled/tiledformat.cpp
    formats/tiled/tiledreader.cpp
    formats/tiled/tiledwriter.cpp
    formats/tiled/tilesets.cpp
    formats/tiled/xmldialect.cpp
    genres/frame.cpp
    genres/genre.cpp
    genres/projection.cpp
    genres/walking.cpp
    io/cache.cpp
    io/compression.cpp
    io/filelock.cpp
    io/files.cpp
    io/hardware.cpp
    io/installation.cpp
    io/jsonfields.cpp
    io/jsontree.cpp
    io/lineprocess.cpp
    io/modelfile.cpp
    io/settings.cpp
    io/tensorfile.cpp
    io/yamlshape.cpp
    pipeline/candidates.cpp
    pipeline/diagnosis.cpp
    pipeline/localsearch.cpp
    pipeline/mutator.cpp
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
    ../compat/oldnames.cpp
)
foreach(genre boards puzzle rooms sidescroller)
    file(GLOB sources CONFIGURE_DEPENDS genres/${genre}/*.cpp)
    target_sources(tilewright_core PRIVATE ${sources})
endforeach()
target_include_directories(tilewright_core
    PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<INSTALL_INTERFACE:include/tilewright>)
target_compile_features(tilewright_core INTERFACE cxx_std_20)
target_link_libraries(tilewright_core
    PUBLIC fmt::fmt Threads::Threads
    PRIVATE Qt6::Core nlohmann_json::nlohmann_json yaml-cpp ZLIB::ZLIB zstd::libzstd_shared
)
target_compile_definitions(tilewright_core PRIVATE TILEWRIGHT_VERSION="${PROJECT_VERSION}")
compile_in_groups(tilewright_core "formats|io")
