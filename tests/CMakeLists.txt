set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
# Tests spend their time in the product, so their own code is built for speed of compiling.
add_compile_options(-O0)

add_library(tilewright_testsupport STATIC
    support/cli.cpp support/naiveexamplegames.cpp support/naiverooms.cpp support/naiverules.cpp support/support.cpp)
target_link_libraries(tilewright_testsupport PUBLIC tilewright_registration Qt6::Test)
set_source_files_properties(support/naiveexamplegames.cpp support/naiverooms.cpp support/naiverules.cpp
    PROPERTIES COMPILE_OPTIONS -O2)

function(add_qt_test source)
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} ${source})
    set_target_properties(${name} PROPERTIES AUTOMOC ON)
    # What moc writes is not ours to lint.
    target_include_directories(${name} SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${name}_autogen/include)
    target_link_libraries(${name} PRIVATE tilewright_testsupport ${ARGN})
    add_test(NAME ${name} COMMAND ${name})
    set_tests_properties(${name} PROPERTIES TIMEOUT 600
        ENVIRONMENT "QT_QPA_PLATFORM=offscreen;TSAN_OPTIONS=suppressions='${CMAKE_CURRENT_SOURCE_DIR}/tsan.supp'")
endfunction()

add_qt_test(core/corpustest.cpp)
add_qt_test(core/formatstest.cpp)
add_qt_test(core/iotest.cpp)
add_qt_test(core/pipelinetest.cpp)
add_qt_test(core/statisticstest.cpp)
add_qt_test(games/gamestest.cpp)
add_qt_test(games/gvgaitest.cpp)
add_qt_test(games/mariotest.cpp)
add_qt_test(games/referencetest.cpp)
add_qt_test(games/roomstest.cpp)
add_qt_test(games/sokobantest.cpp)
add_qt_test(generators/baselinestest.cpp)
add_qt_test(generators/cvaetest.cpp)
add_qt_test(generators/mixturetest.cpp)
add_qt_test(generators/policytest.cpp)
add_qt_test(generators/trainingtest.cpp)
add_qt_test(generators/trptest.cpp)

add_library(tilewright_studiodriver STATIC ui/studio.cpp)
target_link_libraries(tilewright_studiodriver PUBLIC tilewright_testsupport tilewright_ui)
add_qt_test(ui/canvastest.cpp tilewright_studiodriver)
add_qt_test(ui/designtest.cpp tilewright_studiodriver)
add_qt_test(ui/exampletest.cpp tilewright_studiodriver)
add_qt_test(ui/maptest.cpp tilewright_studiodriver)
add_qt_test(ui/projecttest.cpp tilewright_studiodriver)
add_qt_test(ui/researchtest.cpp tilewright_studiodriver)
add_qt_test(ui/workertest.cpp tilewright_studiodriver)

add_qt_test(app/clitest.cpp Qt6::Gui)
add_dependencies(clitest tilewright)
add_qt_test(app/examplestest.cpp)
add_dependencies(examplestest tilewright)
if(TILEWRIGHT_TORCH)
    add_dependencies(baselinestest tilewright_torch)
    add_dependencies(cvaetest tilewright_torch)
    add_dependencies(policytest tilewright_torch)
    add_dependencies(trainingtest tilewright_torch)
endif()
target_compile_definitions(tilewright_testsupport PRIVATE TILEWRIGHT_TORCH=$<BOOL:${TILEWRIGHT_TORCH}>)

if(TARGET tilewright_kernels_avx2 AND NOT TILEWRIGHT_SANITIZE)
    add_test(NAME kernelsymbols COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM}
        "-DOBJECTS=$<TARGET_OBJECTS:tilewright_kernels_avx2>;$<TARGET_OBJECTS:tilewright_kernels_avx512>"
        -P ${CMAKE_CURRENT_SOURCE_DIR}/generators/kernelsymbols.cmake)
endif()
