# A program that was written against release 0.1. installtest builds it, and it is never changed to suit a later one.
cmake_minimum_required(VERSION 3.25)
project(Released LANGUAGES CXX)

find_package(Tilewright 0.1 REQUIRED)

add_executable(released released.cpp)
target_link_libraries(released PRIVATE Tilewright::core Tilewright::registration)
target_compile_definitions(released PRIVATE TILEWRIGHT_PREFIX="${Tilewright_PREFIX}")

file(STRINGS ${HEADER_LIST} headers REGEX "^[^#]")
list(TRANSFORM headers REPLACE "^([^ ]+).*" "#include <\\1>\n")
file(WRITE ${PROJECT_BINARY_DIR}/everyheader.cpp ${headers})
add_library(everyheader OBJECT ${PROJECT_BINARY_DIR}/everyheader.cpp)
target_link_libraries(everyheader PRIVATE Tilewright::games Tilewright::generators Eigen3::Eigen Qt6::Core)
