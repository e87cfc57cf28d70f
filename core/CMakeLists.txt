add_library(tilewright_core STATIC
    analysis.cpp
    boards/boardgenerator.cpp
    boards/boardmeasures.cpp
    boards/piececounts.cpp
    countrules.cpp
    distances.cpp
    example.cpp
    game.cpp
    generator.cpp
    geometry.cpp
    level.cpp
    method.cpp
    parameter.cpp
    random.cpp
    registry.cpp
    scripts/scriptmethod.cpp
    target.cpp
    text.cpp
    training.cpp
    turnmodel.cpp
    workers.cpp
    evaluation/boardtests.cpp
    evaluation/protocol.cpp
    evaluation/randomforest.cpp
    evaluation/rangegrid.cpp
    evaluation/roommeasures.cpp
    evaluation/samplestatistics.cpp
    evaluation/similarity.cpp
    evaluation/twosample.cpp
    formats/jsonlinesformat.cpp
    formats/levelformat.cpp
    formats/projectfile.cpp
    formats/rows.cpp
    formats/textformat.cpp
    io/cache.cpp
    io/files.cpp
    io/installation.cpp
    io/jsontree.cpp
    io/modelfile.cpp
    io/settings.cpp
    io/tensorfile.cpp
    pipeline/candidates.cpp
    pipeline/diagnosis.cpp
    pipeline/localsearch.cpp
    pipeline/mutator.cpp
    pipeline/pack.cpp
    pipeline/pipeline.cpp
    pipeline/ranking.cpp
    pipeline/repair.cpp
    pipeline/stretches.cpp
    pipeline/suggestion.cpp
    rooms/corpus.cpp
    rooms/floorplan.cpp
    rooms/legend.cpp
    rooms/mapedit.cpp
    rooms/roomgame.cpp
    rooms/roomgenerator.cpp
    rooms/roomstyle.cpp
)
target_include_directories(tilewright_core PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(tilewright_core
    PUBLIC fmt::fmt Threads::Threads
    PRIVATE Qt6::Core nlohmann_json::nlohmann_json yaml-cpp
)
set_source_files_properties(io/installation.cpp PROPERTIES
    COMPILE_DEFINITIONS TILEWRIGHT_VERSION="${PROJECT_VERSION}")
