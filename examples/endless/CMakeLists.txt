cmake_minimum_required(VERSION 3.25)
project(Endless LANGUAGES CXX)

find_package(Tilewright 0.1 REQUIRED)

add_executable(endless endless.cpp)
target_link_libraries(endless PRIVATE Tilewright::tilewright)
