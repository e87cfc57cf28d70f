add_library(tilewright_registration STATIC registration.cpp)
target_link_libraries(tilewright_registration PUBLIC tilewright_games tilewright_generators)

add_executable(tilewright
    cli/bench.cpp
    cli/check.cpp
    cli/console.cpp
    cli/generate.cpp
    cli/list.cpp
    cli/main.cpp
    cli/options.cpp
    cli/render.cpp
    cli/repair.cpp
    cli/train.cpp
)
target_link_libraries(tilewright PRIVATE tilewright_registration tilewright_art CLI11::CLI11 nlohmann_json::nlohmann_json)
if(TILEWRIGHT_TORCH)
    add_dependencies(tilewright tilewright_torch)
endif()
