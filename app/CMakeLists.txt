add_executable(tilewright
    cli/check.cpp
    cli/completion.cpp
    cli/console.cpp
    cli/convert.cpp
    cli/corpus.cpp
    cli/evaluate.cpp
    cli/evolve.cpp
    cli/experiment.cpp
    cli/flags.cpp
    cli/generate.cpp
    cli/levelfiles.cpp
    cli/list.cpp
    cli/main.cpp
    cli/manualpage.cpp
    cli/render.cpp
    cli/repair.cpp
    cli/scripts.cpp
    cli/train.cpp
)
target_link_libraries(tilewright PRIVATE tilewright_art CLI11::CLI11 nlohmann_json::nlohmann_json)
if(TILEWRIGHT_TORCH)
    add_dependencies(tilewright tilewright_torch)
endif()
if(UNIX)
    add_custom_command(TARGET tilewright POST_BUILD
        COMMAND tilewright manual > tilewright.1
        COMMAND gzip -9nf tilewright.1
        BYPRODUCTS tilewright.1.gz)
endif()

add_executable(tilewright-studio WIN32 studio/main.cpp studio/responsiveness.cpp)
target_link_libraries(tilewright-studio PRIVATE tilewright_ui)
compile_in_groups(tilewright)
optimise_lightly(tilewright)
compile_in_groups(tilewright-studio)
optimise_lightly(tilewright-studio)
