cmake_minimum_required(VERSION 3.25)
project(Tilewright VERSION 0.1.0 LANGUAGES C CXX)

option(TILEWRIGHT_WERROR "Treat compiler warnings as errors" OFF)
option(TILEWRIGHT_TORCH "Build the LibTorch module" ON)
option(TILEWRIGHT_TESTS "Build the tests" ON)
set(TILEWRIGHT_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

include(cmake/BuildSettings.cmake)

find_package(Qt6 6.4 REQUIRED COMPONENTS Core Gui Svg Widgets)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
find_package(yaml-cpp REQUIRED)

add_subdirectory(core)
add_subdirectory(games)
add_subdirectory(generators)
add_subdirectory(ui)
add_subdirectory(app)

if(TILEWRIGHT_TESTS)
    enable_testing()
    #add_subdirectory(tests)
endif()
