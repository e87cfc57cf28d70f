add_library(tilewright_registration STATIC registration.cpp)
target_link_libraries(tilewright_registration PUBLIC tilewright_games tilewright_generators)

add_executable(tilewright
    cli/bench.cpp
    cli/benchfiles.cpp
    cli/check.cpp
    cli/completion.cpp
    cli/console.cpp
    cli/convert.cpp
    cli/corpus.cpp
    cli/cvaetables.cpp
    cli/evaluate.cpp
    cli/evaluationreport.cpp
    cli/evolve.cpp
    cli/experiments/experiment.cpp
    cli/experiments/localjobs.cpp
    cli/experiments/slurmqueue.cpp
    cli/ganreport.cpp
    cli/gantables.cpp
    cli/generate.cpp
    cli/levelfiles.cpp
    cli/list.cpp
    cli/main.cpp
    cli/manualpage.cpp
    cli/options.cpp
    cli/publisher.cpp
    cli/render.cpp
    cli/repair.cpp
    cli/scripts.cpp
    cli/scriptscores.cpp
    cli/train.cpp
    cli/trptables.cpp
)
target_link_libraries(tilewright PRIVATE tilewright_registration tilewright_art Qt6::Core CLI11::CLI11 nlohmann_json::nlohmann_json)
precompile_headers(tilewright)
if(TILEWRIGHT_TORCH)
    add_dependencies(tilewright tilewright_torch)
endif()
add_custom_command(TARGET tilewright POST_BUILD
    COMMAND tilewright manual > tilewright.1
    COMMAND gzip -9nf tilewright.1
    BYPRODUCTS tilewright.1.gz)

add_executable(tilewright-studio studio/main.cpp studio/responsiveness.cpp)
target_link_libraries(tilewright-studio PRIVATE tilewright_registration tilewright_ui)
