add_library(tilewright_api STATIC engine.cpp methodchoice.cpp reading.cpp registration.cpp)
target_include_directories(tilewright_api
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}> $<INSTALL_INTERFACE:include>)
target_link_libraries(tilewright_api PUBLIC tilewright_games tilewright_generators)
compile_in_groups(tilewright_api)
optimise_lightly(tilewright_api)
